import { type Edit } from '../../text/edits';

const ALIAS = /^(?:const|let|var) ([\w$]+) = (__WEBPACK_EXTERNAL_MODULE_[\w$]+);$/gm;

/**
 * Returns the edits that replace each alias of an imported namespace with that namespace.
 * webpack 5.114 writes `import * as ns from 'vue'; const alias = ns;`, and then reads `alias.ref`.
 * A consumer's bundler cannot follow the alias, and keeps all of Vue.
 */
export function inlineNamespaceAliases(code: string): Edit[] {
  const declarations = [...code.matchAll(ALIAS)].filter(([, , namespace]) =>
    code.includes(`import * as ${namespace} from`),
  );
  return declarations.flatMap(({ 0: declaration, 1: alias, 2: namespace, index: declaredAt }) => {
    const name = alias!.replaceAll('$', '\\$');
    const isDeclaredOnce =
      code.match(new RegExp(`\\b(?:const|let|var) ${name} =`, 'g'))!.length < 2;
    if (!isDeclaredOnce || !alias!.includes('namespaceObject')) return [];
    const end = declaredAt + declaration.length;
    const uses = [...code.matchAll(new RegExp(`(?<![\\w$])${name}(?![\\w$])`, 'g'))]
      .filter(({ index }) => index < declaredAt || index >= end)
      .map(({ index }) => ({ start: index, end: index + alias!.length, text: namespace! }));
    return [{ start: declaredAt, end, text: '' }, ...uses];
  });
}
