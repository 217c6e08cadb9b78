import type { Compilation, Compiler } from 'webpack';
import { editAsset, listStylesheets } from '../../bundler/output/chunks';
import { onOwnPages, onPages, type Tag } from '../../bundler/output/html';
import { insertBeforeStyles, orderFile } from '../../layering/html';
import { Layers, orderStatement } from '../../layering/layers';
import type { LayeringOptions } from '../../layering/options';
import { findCssStart } from '../../layering/wrap';
import { insertAt } from '../../text/edits';
import { escapeAttribute } from '../../text/escape';
import { holdBackStatements } from '../../workarounds/rspack-minified-namespace';
import { NAME, onAssets } from '../hooks';

/** Makes the order of the layers the first thing that a browser learns about them. */
export function applyLayerOrder(compiler: Compiler, options: LayeringOptions): void {
  const { order } = new Layers(options, compiler.context);
  if (order.length === 0) return;
  const statement = orderStatement(order);
  const nonce = options.nonce || undefined;
  const { Compilation, sources } = compiler.webpack;

  const linkedFile = () =>
    options.injectOrderAs === 'link' &&
    orderFile(options.publicPath, compiler.options.output.publicPath);

  function tagFor(publicPath: string): Tag {
    const file = linkedFile();
    return file
      ? { tag: 'link', attrs: { rel: 'stylesheet', href: file.href(publicPath), nonce } }
      : { tag: 'style', attrs: { nonce }, children: statement };
  }
  onPages(compiler, NAME, (html, publicPath) =>
    insertBeforeStyles(html, printTag(tagFor(publicPath))),
  );
  onOwnPages(compiler, NAME, tagFor);

  const minifying = Compilation.PROCESS_ASSETS_STAGE_OPTIMIZE_SIZE;
  let heldBack = new Map<string, string>();
  onAssets(compiler, minifying - 1, (compilation) => {
    if (compilation.options.optimization.minimize) heldBack = holdBackStatements(compilation);
  });
  // Write the order after the minifiers, which may rewrite the statement, and before a later
  // step moves the CSS into scripts or other files.
  onAssets(compiler, minifying + 40, (compilation) => {
    declareInAssets(compilation, statement, heldBack);
    const file = linkedFile();
    if (file) compilation.emitAsset(file.name, new sources.RawSource(`${statement}\n`));
  });
}

/** Extraction lifts remote imports above a stylesheet's own statement, so each file starts with one. */
function declareInAssets(
  compilation: Compilation,
  order: string,
  heldBack: Map<string, string>,
): void {
  const { minimize } = compilation.options.optimization;
  for (const { name, css } of listStylesheets(compilation)) {
    if (!(minimize || css.includes('@import')) || !/@layer|layer\(/i.test(css)) continue;
    const start = findCssStart(css);
    const isFirst = css
      .slice(start, start + order.length * 2)
      .replace(/\s/g, '')
      .startsWith(order.replace(/\s/g, ''));
    const text = (isFirst ? '' : order) + (heldBack.get(name) ?? '').replace(order, '');
    if (text) editAsset(compilation, name, [insertAt(start, text)]);
  }
}

function printTag({ tag, attrs, children }: Tag): string {
  const attributes = Object.entries(attrs).map(([name, value]) =>
    value ? ` ${name}="${escapeAttribute(value)}"` : '',
  );
  return `<${tag}${attributes.join('')}>${children ? `${children}</${tag}>` : ''}`;
}
