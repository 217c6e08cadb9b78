import type { Node, ObjectExpression } from '@babel/types';
import type { Descriptor, VueCompiler } from './descriptor';
import { descendants, isFunction, parseModule, readName } from './expression';

/**
 * Every word in an SFC's scripts, also in camel case. A name that the scripts declare is among
 * them.
 */
export function scriptWords({ scripts }: Descriptor): Set<string> {
  const text = scripts.map(({ content }) => content).join('\n');
  const camelized = text.replace(/-(\w)/g, (_, letter: string) => letter.toUpperCase());
  const words = new Set(`${text}\n${camelized}`.match(/[\p{ID_Continue}$]+/gu));
  return words.has('defineModel') ? words.add('modelValue') : words;
}

/**
 * Whether the scripts spell every name that the template can read. A mixin, a spread or an imported
 * type may add more.
 */
export const writesAllNames = ({ scripts }: Descriptor, vue: VueCompiler): boolean =>
  scripts.every((script) => {
    const body = parseModule(vue, script.content, script.lang);
    const nodes = body?.flatMap((statement) => [...descendants(statement, isFunction)]);
    return nodes?.every((node) => addsNoHiddenNames(node, nodes)) ?? false;
  });

const getCalleeName = (node: Node) =>
  node.type === 'CallExpression' && node.callee.type === 'Identifier'
    ? node.callee.name
    : undefined;

function addsNoHiddenNames(node: Node, all: Node[]): boolean {
  if (node.type === 'ExportDefaultDeclaration') return areOptionsWritten(node.declaration);
  if (node.type === 'ExportSpecifier') return !/^default$/.test(readName(node.exported));
  if (node.type !== 'CallExpression') return true;
  const [argument] = node.arguments;
  if (getCalleeName(node) === 'defineOptions') return areOptionsWritten(argument);
  if (getCalleeName(node) !== 'defineProps') return true;
  const type = node.typeParameters?.params[0];
  return type ? isTypeWritten(type, all) : areKeysWritten(argument);
}

function areKeysWritten(node: Node | null | undefined): node is ObjectExpression {
  if (node?.type === 'ArrayExpression') {
    return node.elements.every((item) => item?.type === 'StringLiteral');
  }
  return (
    node?.type === 'ObjectExpression' &&
    node.properties.every((property) => property.type !== 'SpreadElement' && !property.computed)
  );
}

function areOptionsWritten(node: Node | undefined): boolean {
  if (node?.type === 'CallExpression' && getCalleeName(node) === 'defineComponent') {
    return areOptionsWritten(node.arguments[0]);
  }
  if (node?.type !== 'ObjectExpression' || !areKeysWritten(node)) return false;
  return node.properties.every((option) => {
    const name = 'key' in option ? readName(option.key) : '';
    const value = option.type === 'ObjectProperty' ? option.value : option;
    if (/^(?:props|computed|methods|inject)$/.test(name)) return areKeysWritten(value);
    if (/^(?:data|setup)$/.test(name)) return returnsWrittenKeys(value);
    return !/^(?:mixins|extends|(?:beforeC|c)reated?)$/.test(name);
  });
}

function returnsWrittenKeys(node: Node): boolean {
  const body = isFunction(node) ? (node as { body: Node }).body : undefined;
  if (body?.type !== 'BlockStatement') return areKeysWritten(body);
  return [...descendants(body, isFunction)].every(
    (inner) => inner.type !== 'ReturnStatement' || areKeysWritten(inner.argument),
  );
}

function isTypeWritten(type: Node, all: Node[]): boolean {
  if (type.type !== 'TSTypeReference') return type.type === 'TSTypeLiteral';
  const name = readName(type.typeName);
  return all.some(
    (node) =>
      (node.type === 'TSInterfaceDeclaration' && node.id.name === name && !node.extends?.length) ||
      (node.type === 'TSTypeAliasDeclaration' &&
        node.id.name === name &&
        node.typeAnnotation.type === 'TSTypeLiteral'),
  );
}
