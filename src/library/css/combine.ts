import type { AtRule, ChildNode, Container } from 'postcss';
import { getOffset, postcss } from '../../css/stylesheet';
import { type Edit, insertAt } from '../../text/edits';

/**
 * The at-rules that are valid only at the start of a file, in the order that they must have there.
 */
const LEADING = ['charset', 'layer', 'import'];
const rank = (node: ChildNode) =>
  node.type === 'atrule' && !node.nodes ? LEADING.indexOf(node.name.toLowerCase()) : -1;

/**
 * Whether a node must move to the start of the file. A `@layer` statement moves only if an
 * `@import` follows it.
 */
function isLeading(node: ChildNode | undefined): boolean {
  if (!node || rank(node) === -1) return false;
  return LEADING[rank(node)] !== 'layer' || isLeading(node.next());
}

/**
 * Lists each rule with a key made of its text and its enclosing at-rules. Rules in an anonymous
 * layer are left out, as no two such layers are the same.
 */
const listRules = ({ nodes = [] }: Container, path = ''): [string, ChildNode][] =>
  nodes.flatMap((node) => {
    const { name = '', params } = node as AtRule;
    if (/^(?:layer|media|supports|container)$/i.test(name)) {
      return params ? listRules(node as AtRule, `${path}@${name} ${params}{`) : [];
    }
    return node.type === 'rule' || 'nodes' in node ? [[path + node.toString(), node]] : [];
  });

/**
 * Returns the edits that make joined stylesheets valid: `@charset` and `@import` move to the start,
 * and a repeated rule stays only once.
 */
export function tidyJoinedCss(css: string): Edit[] {
  const marks = [...css.matchAll(/^\uFEFF/gm)].map(({ index }) => index);
  const root = postcss().parse(css.replaceAll(/^\uFEFF/gm, ' '));
  const leading = root.nodes.filter(isLeading).sort((a, b) => rank(a) - rank(b));
  const head = new Set([...marks.map(() => '@charset "UTF-8"'), ...leading.map(String)]);
  // Keep only the last copy of a repeated rule, as that one wins in the cascade.
  const rules = listRules(root);
  const kept = new Set(new Map(rules).values());
  const removed = [...leading, ...rules.map(([, node]) => node).filter((node) => !kept.has(node))];
  return [
    insertAt(0, [...head].map((text) => `${text};`).join('')),
    ...marks.map((start) => ({ start, end: start + 1, text: '' })),
    ...removed.map((node) => ({ start: getOffset(node), end: node.source!.end!.offset, text: '' })),
  ];
}
