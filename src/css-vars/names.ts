import type { Node } from '@babel/types';
import { fromContext, locate } from '../diagnostics/finding';
import { nearest } from '../diagnostics/nearest';
import type { Descriptor, VueCompiler } from '../sfc/descriptor';
import { descendants, isFunction, parseExpression } from '../sfc/expression';
import { scriptWords, writesAllNames } from '../sfc/script-names';
import type { SourceFile } from '../text/source-file';
import { locateBinding } from './findings';
import { bindingId, type RequiredBinding } from './required';

interface Component {
  sfc: Descriptor;
  vue: VueCompiler;
  rootContext: string;
}

/**
 * Checks the names in a binding against the component's script. A file that components share may
 * hold each one's bindings, so a name is reported only if none of the file's importers has it.
 */
export function checkScriptNames(
  expression: string,
  { sfc, vue, rootContext }: Component,
  sources: SourceFile[],
): { required: RequiredBinding[]; provided: string[] } {
  const words = scriptWords(sfc);
  const { place, plain } = locateBinding(expression, sources);
  const required: RequiredBinding[] = [];
  const provided: string[] = [];
  for (const name of namesIn(expression, vue)) {
    const id = bindingId(rootContext, place.source.path, `#${name}`);
    if (words.has(name) || !writesAllNames(sfc, vue)) {
      provided.push(id);
      continue;
    }
    const near = nearest(name, words);
    const finding = {
      severity: 'warning' as const,
      at: locate(place),
      hasNoRule: true,
      message: `\`v-bind${plain ? '' : '-m'}(${expression})\` is never set: no component that uses it has \`${name}\``,
      fix: near ? `Did you mean \`${near}\`?` : `Declare \`${name}\` in the component's script.`,
      key: { check: 'unknownBinding', subject: name },
    };
    required.push({ id, otherwise: fromContext(finding, rootContext) });
  }
  return { required, provided };
}

/**
 * The names that an expression reads from its component: `theme` for `theme.color`. An expression
 * with a function or a type in it gives none, as it may declare names itself.
 */
function namesIn(expression: string, vue: VueCompiler): string[] {
  const parsed = parseExpression(vue, expression);
  const nodes = 'node' in parsed ? [...descendants(parsed.node)] : [];
  if (nodes.some((node) => isFunction(node) || node.type.startsWith('TS'))) return [];
  const keys = new Set<Node | false>(
    nodes.map((node) => {
      if ('property' in node && 'computed' in node) return !node.computed && node.property;
      return node.type === 'ObjectProperty' && !node.computed && node.key;
    }),
  );
  const names = nodes.flatMap((node) =>
    node.type === 'Identifier' && !keys.has(node) ? node.name : [],
  );
  // Skip browser globals and names like `$route`, which the component's script need not declare.
  return [...new Set(names)].filter((name) => !name.startsWith('$') && !(name in globalThis));
}
