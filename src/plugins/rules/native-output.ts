import type { Compilation, Compiler } from 'webpack';
import { isExtractor } from '../../bundler/config/loaders';
import { allRules, listUses } from '../../bundler/config/rules';
import { getRspack } from '../../bundler/hosts';
import { editAsset, listStylesheets } from '../../bundler/output/chunks';
import { restoreFragments } from '../../css/fragments';
import { type Finding, warning } from '../../diagnostics/finding';
import type { PluginJob } from '../diagnostics';
import { NAME, onRawAssets } from '../hooks';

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
  job.addCheck((_, compilation) => findWrongPublicPath(compilation));
}

/**
 * Rspack 2.3 reloads a CSS file under the name that the page knows, so a hash must not change it.
 * https://github.com/web-infra-dev/rspack/blob/main/crates/rspack_plugin_css/src/runtime/css_loading_with_hmr.ejs
 */
function keepCssNamesWhileHot(compiler: Compiler): void {
  compiler.hooks.watchRun.tap(NAME, () => {
    // The dev server applies this plugin late, and Rspack reads its options on the first build.
    const { __internal__builtinPlugins: plugins = [] } = compiler as {
      __internal__builtinPlugins?: { name: string }[];
    };
    if (!plugins.some(({ name }) => name === 'HotModuleReplacementPlugin')) return;
    const { output } = compiler.options;
    for (const [key, id] of [
      ['cssFilename', '[name]'],
      ['cssChunkFilename', '[id]'],
    ] as const) {
      const template = output[key];
      if (typeof template !== 'string') continue;
      output[key] = template.replace(/\[(?:content|chunk|full)?hash(?::\w+)*\]/g, id);
    }
  });
}

/** The extraction loader has a `publicPath` of its own for CSS in a folder, and native CSS has none. */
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
