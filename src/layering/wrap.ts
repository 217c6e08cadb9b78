import type { ChildNode, Root } from 'postcss';
import { isLayerStatement, splitLayerNames } from '../css/layers';
import { isIcssRule } from '../css/rules';
import { postcss } from '../css/stylesheet';
import { OWN_BLOCK_MARK } from './names';

const TOP_LEVEL = /^(?:charset|import|namespace|value|custom-media|custom-selector)$/i;

/** Whether a node works only at the top level, for browsers or for CSS Modules. */
const staysOutside = (node: ChildNode) =>
  (node.type === 'atrule' && TOP_LEVEL.test(node.name)) ||
  (node.type === 'rule' && isIcssRule(node));

/**
 * Wraps the rules of `root` in a layer, or each in the layer that a function names. Every rule
 * keeps its line number.
 */
export function wrapInLayer(root: Root, layer: string | ((node: ChildNode) => string)): void {
  const nodes = root.nodes;
  const lastImport = nodes.findLastIndex(
    (node) => node.type === 'atrule' && /^(?:import|namespace)$/i.test(node.name),
  );
  const semicolon = root.raws.semicolon;
  root.removeAll();

  let block: ReturnType<typeof createBlock> | undefined;
  let comments: ChildNode[] = [];
  nodes.forEach((node, index) => {
    // Hold comments back, so that each stays with the next node and a last one stays outside the
    // layer. A comment may be a `webpackIgnore` for an import, or name the source map.
    if (node.type === 'comment') return comments.push(node);
    const name = typeof layer === 'string' ? layer : layer(node);
    if (!name) {
      block = undefined;
    } else if (index < lastImport && node.type === 'atrule' && isLayerStatement(node)) {
      // Prefix the names (`@layer a;` becomes `@layer name.a;`), as wrapping the statement in a
      // block would void the imports after it.
      node.params = splitLayerNames(node)
        .map((own) => `${name}.${own}`)
        .join(', ');
      block = undefined;
    } else if (staysOutside(node)) {
      block = undefined;
    } else if (block?.params !== name) {
      for (const comment of comments.splice(0)) root.push(comment);
      block = createBlock(name, node, semicolon);
      root.push(block);
      ownBlocks.add(block);
    }
    for (const child of [...comments, node]) (block ?? root).push(child);
    comments = [];
  });
  for (const comment of comments) root.push(comment);
}

/** For compareLayers(): marks the layer blocks that `wrapInLayer` has made. */
export function markOwnBlocks(root: Root): void {
  for (const node of root.nodes) {
    if (node.type !== 'atrule' || !ownBlocks.has(node)) continue;
    const raws = { before: '', left: '', right: '' };
    node.prepend(postcss().comment({ text: OWN_BLOCK_MARK, raws, source: node.source }));
  }
}

const ownBlocks = new WeakSet<ChildNode>();

function createBlock(name: string, first: ChildNode, semicolon = false) {
  const { before = '' } = first.raws;
  first.raws.before = ' ';
  const raws = { before, afterName: ' ', between: ' ', after: ' ', semicolon };
  return postcss().atRule({ name: 'layer', params: name, nodes: [], raws, source: first.source });
}

/** Inserts the statement `@layer a, b;` for `names`, before the stylesheet names any layer. */
export function declareOrder(root: Root, names: string[], importsStay: boolean): void {
  const isPreamble = (node: ChildNode) =>
    node.type === 'comment' ||
    (node.type === 'atrule' && /^charset$/i.test(node.name)) ||
    (!importsStay && staysOutside(node));
  const next = root.nodes.find((node) => !isPreamble(node));
  if (!next || names.length === 0) return;
  const raws = { before: next.raws.before ?? '', afterName: ' ', between: '' };
  const statement = postcss().atRule({
    name: 'layer',
    params: names.join(', '),
    raws,
    source: next.source,
  });
  statement.parent = root;
  next.raws.before = ' ';
  root.nodes.splice(root.index(next), 0, statement);
}

/** Where a statement can first stand in a CSS file: after its byte-order mark and `@charset`. */
export const findCssStart = (css: string): number =>
  /^\uFEFF?(?:@charset\s*"[^"]*";)?/.exec(css)![0].length;
