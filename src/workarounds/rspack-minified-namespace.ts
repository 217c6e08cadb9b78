// Rspack 2.3's CSS minifier moves each layer's block up to the `@layer` statement that names it.
// If that statement stands above an `@namespace`, the browser then ignores the namespace. So such
// statements are taken out of a file while it is minified, and the layering plugin puts them back.
// https://github.com/web-infra-dev/rspack/blob/main/crates/rspack_plugin_lightning_css_minimizer/src/lib.rs
// Guarded by: test/loaders/layering/imports.test.ts

import type { ChildNode } from 'postcss';
import type { Compilation } from 'webpack';
import { editAsset, listStylesheets } from '../bundler/output/chunks';
import { isLayerStatement } from '../css/layers';
import { postcss } from '../css/stylesheet';
import type { Edit } from '../text/edits';

/** Takes the `@layer` statements above an `@namespace` out of each file, and returns them by file. */
export function holdBackStatements(compilation: Compilation): Map<string, string> {
  const held = new Map<string, string>();
  for (const { name, css } of listStylesheets(compilation)) {
    const edits = statementsAboveNamespace(css);
    if (edits.length === 0) continue;
    held.set(name, edits.map(({ start, end }) => css.slice(start, end)).join(''));
    editAsset(compilation, name, edits);
  }
  return held;
}

/** Edits that remove the `@layer` statements above the last valid `@namespace` of some CSS. */
function statementsAboveNamespace(css: string): Edit[] {
  if (!/@namespace/i.test(css)) return [];
  const { nodes } = postcss().parse(css, { map: false });
  const isNamed = (node: ChildNode, names: RegExp) =>
    node.type === 'atrule' && names.test(node.name);
  const firstRule = nodes.findIndex(
    (node) =>
      node.type !== 'comment' &&
      !isLayerStatement(node) &&
      !isNamed(node, /^(?:charset|import|namespace)$/i),
  );
  const preamble = firstRule === -1 ? nodes : nodes.slice(0, firstRule);
  const namespace = preamble.findLastIndex((node) => isNamed(node, /^namespace$/i));
  return preamble
    .slice(0, Math.max(namespace, 0))
    .filter(isLayerStatement)
    .map(({ source }) => ({ start: source!.start!.offset, end: source!.end!.offset, text: '' }));
}
