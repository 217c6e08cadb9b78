import type { Compilation, Compiler } from 'webpack';
import { isExtractor } from '../../bundler/config/loaders';
import { allRules, listUses } from '../../bundler/config/rules';
import { getRspack } from '../../bundler/hosts';
import { editAsset, listStylesheets } from '../../bundler/output/chunks';
import { restoreFragments } from '../../css/fragments';
import { type Finding, warning } from '../../diagnostics/finding';
import { keepCssNamesWhileHot } from '../../workarounds/rspack-hot-css-names';
import type { PluginJob } from '../diagnostics';
import { onRawAssets } from '../hooks';

/** Makes the CSS files of native CSS work as the extraction plugin's do. */
export function applyNativeOutput(job: PluginJob): void {
  const { compiler } = job;
  onRawAssets(compiler, (compilation) => {
    for (const { name, css } of listStylesheets(compilation)) {
      const edits = restoreFragments(css);
      if (edits.length > 0) editAsset(compilation, name, edits);
    }
  });
  if (getRspack(compiler)) keepCssNamesWhileHot(compiler);
  warnOfExtractionGroups(job);
  job.addFinder((_, compilation) => findWrongPublicPath(compilation));
}

/**
 * Warns if a relative `output.publicPath` breaks the `url()`s of a CSS file in a subfolder. The
 * extraction loader has its own `publicPath` option for this case, but native CSS has none.
 */
function findWrongPublicPath(compilation: Compilation): Finding[] {
  const { publicPath } = compilation.options.output;
  const isRelative = typeof publicPath === 'string' && !/^(?:auto$|\/|\.\.|\w+:)/.test(publicPath);
  if (!isRelative || compilation.options.output.library || extractsCss(compilation.compiler)) {
    return [];
  }
  const assets = Object.keys(compilation.assets);
  const wrong = listStylesheets(compilation).find(
    ({ name, css }) =>
      name.includes('/') &&
      assets.some(
        (asset) =>
          css.includes(`url(${publicPath}${asset}`) || css.includes(`url("${publicPath}${asset}`),
      ),
  );
  if (!wrong) return [];
  return [
    warning(
      `The \`url()\` addresses in ${wrong.name} lead nowhere: \`output.publicPath\` is relative to the page, and the browser reads them from the stylesheet's folder.\n\n` +
        "Set `output.publicPath: 'auto'`.",
    ),
  ];
}

const extractsCss = ({ options }: Compiler) =>
  allRules(options.module.rules)
    .flatMap(listUses)
    .some(({ loader }) => isExtractor(loader));

function warnOfExtractionGroups({ compiler, warn }: PluginJob): void {
  const { splitChunks } = compiler.options.optimization;
  if (!splitChunks || extractsCss(compiler)) return;
  for (const [name, group] of Object.entries(splitChunks.cacheGroups ?? {})) {
    if ((Object(group) as { type?: unknown }).type !== 'css/mini-extract') continue;
    warn(
      `The cache group \`${name}\` takes nothing: only the extraction plugin makes modules of \`type: 'css/mini-extract'\`.\n\n` +
        'For native CSS, write `type: /^css/`.',
    );
  }
}
