// For an external that is imported as a namespace, webpack 5.114 writes
// `import * as ns from 'vue'; const alias = ns;`, and then reads `alias.ref`. A consumer's bundler
// cannot follow the alias, and keeps all of Vue. We put the namespace in place of each use.
// https://github.com/webpack/webpack/blob/main/lib/externals/ExternalModule.js
// Guarded by: test/plugins/library/consumers.test.ts

import type { Edit } from '../../text/edits';
import { groupBy } from '../../utils/collections';

/** Any top-level variable that webpack has named for a module's namespace, with its value. */
const NAMESPACE_VARIABLE = /^(?:const|let|var) ([\w$]+_namespaceObject[\w$]*) = (.*)$/gm;

/** `code` is an ES script before it is minified. One with no such alias gets no edits. */
export function inlineNamespaceAliases(code: string): Edit[] {
  const byName = groupBy([...code.matchAll(NAMESPACE_VARIABLE)], ([, name]) => name!);
  return [...byName].flatMap(([alias, declarations]) => {
    // Skip an alias that has several values. Modules that are not concatenated have their own
    // scopes, where one name may mean two things.
    const [value, ...otherValues] = new Set(declarations.map((match) => match[2]!));
    const namespace = /^([\w$]+);$/.exec(value!)?.[1];
    if (!namespace || otherValues.length > 0) return [];
    if (!code.includes(`import * as ${namespace} from`)) return [];

    const removals = declarations.map(({ 0: text, index }) => ({
      start: index,
      end: index + text.length,
      text: '',
    }));
    const use = new RegExp(`(?<![\\w$])${alias.replaceAll('$', '\\$')}(?![\\w$])`, 'g');
    const replacements = [...code.matchAll(use)]
      .filter(({ index }) => !removals.some(({ start, end }) => start <= index && index < end))
      .map(({ index }) => ({ start: index, end: index + alias.length, text: namespace }));
    return [...removals, ...replacements];
  });
}
