import type { Compilation, Compiler } from 'webpack';
import { onPages } from '../bundler/html';
import { escapeAttribute } from '../files/escape';
import { insertBeforeStyles } from '../layering/html';
import { KEPT_IMPORT, Layers, orderStatement } from '../layering/layers';
import { orderFile } from '../layering/link';
import type { LayeringOptions } from '../layering/options';
import { onAssets, type OnFacts } from './hooks';
import { NAME } from './name';

/** Makes the order of the layers the first thing that a browser learns about them. */
export function applyLayerOrder(
  compiler: Compiler,
  options: LayeringOptions,
  onFacts: OnFacts,
): void {
  const { order } = new Layers(options, compiler.context);
  if (order.length === 0) return;
  const statement = orderStatement(order);
  const nonce = options.nonce ? ` nonce="${escapeAttribute(options.nonce)}"` : '';
  const { Compilation, sources } = compiler.webpack;

  const linkedFile = () =>
    options.injectOrderAs === 'link' &&
    orderFile(options.publicPath, compiler.options.output.publicPath);

  onPages(compiler, NAME, (html, publicPath) => {
    const file = linkedFile();
    const tag = file
      ? `<link rel="stylesheet" href="${escapeAttribute(file.href(publicPath))}"${nonce}>`
      : `<style${nonce}>${statement}</style>`;
    return insertBeforeStyles(html, tag);
  });

  // Reading the CSS costs a rebuild on Rspack a fiftieth, so it waits for word of an import.
  let mayHaveMoved = true;
  onFacts((read, compilation) => {
    const { minimize } = compilation.options.optimization;
    mayHaveMoved ||= !compiler.watchMode || !!minimize || read(KEPT_IMPORT).length > 0;
  });

  // After the minifiers, which may rewrite the statement, and before the library's step.
  const stage = Compilation.PROCESS_ASSETS_STAGE_OPTIMIZE_SIZE + 40;
  onAssets(compiler, stage, (compilation) => {
    mayHaveMoved &&= declareInAssets(compilation, statement);
    const file = linkedFile();
    if (file) compilation.emitAsset(file.name, new sources.RawSource(`${statement}\n`));
  });
}

/**
 * Extraction lifts remote imports above a stylesheet's own statement, so each file starts with one.
 * Returns whether any file has an import.
 */
function declareInAssets(compilation: Compilation, statement: string): boolean {
  let anyImports = false;
  const files = new Set([...compilation.chunks].flatMap((chunk) => [...chunk.files]));
  for (const name of files) {
    const source = /\.css(?:\?|$)/.test(name) && compilation.getAsset(name)?.source;
    const css = source ? source.source().toString() : '';
    const imports = css.includes('@import');
    anyImports ||= imports;
    const mayHaveMoved = compilation.options.optimization.minimize || imports;
    if (!source || !mayHaveMoved || !/@layer|layer\(/i.test(css)) continue;
    const start = /^\uFEFF?(?:@charset\s*"[^"]*";)?/.exec(css)![0].length;
    const isFirst = css
      .slice(start, start + statement.length * 2)
      .replace(/\s/g, '')
      .startsWith(statement.replace(/\s/g, ''));
    if (isFirst) continue;
    const edited = new compilation.compiler.webpack.sources.ReplaceSource(source);
    edited.insert(start, statement);
    compilation.updateAsset(name, edited);
  }
  return anyImports;
}
