import type { Compiler, RuleSetRule } from 'webpack';
import { isCssLoader, isInjector } from '../../bundler/config/loaders';
import {
  addOutermost,
  allRules,
  editRules,
  hasUseFunction,
  isNativeCss,
  listUses,
  passesTest,
  type Use,
  useOptions,
} from '../../bundler/config/rules';
import { getRspack } from '../../bundler/hosts';
import { findNativeUpgrade } from '../../bundler/native-css/settings';
import { modulesOptions } from '../../bundler/request/css-handler';
import { userError } from '../../diagnostics/finding';
import { findManifest, requireFrom, resolveFrom } from '../../files/packages';
import { inNodeModules } from '../../files/paths';
import { NAME } from '../../plugins/hooks';
import { addRules, type Library } from '../context';
import { type ExtractPlugin, findExtractPlugin } from '../workarounds/bundlers-plugin-names';

const hasCssLoader = (rule: RuleSetRule) => listUses(rule).some((use) => isCssLoader(use.loader));

/**
 * Makes the bundler emit the CSS as files. Every value of `library.css` starts from those files.
 */
export function applyExtraction({ compiler, product, warn }: Library): void {
  const config = compiler.options;
  const given = allRules(config.module.rules);
  const isNative = config.experiments.css === true || given.some(isNativeCss);
  const usesCssLoader = given.some(hasCssLoader);
  const cssLoader = resolveFrom(compiler.context, 'css-loader');
  const canExtract =
    cssLoader && (getRspack(compiler) ?? resolveFrom(compiler.context, 'mini-css-extract-plugin'));
  if (!usesCssLoader && (isNative || (!canExtract && !findNativeUpgrade(compiler)))) return;
  // Turn native CSS off, so that a config with no CSS rule gets a rule for css-loader.
  if (!isNative) config.experiments = { ...config.experiments, css: false };

  const own = findExtractPlugin(compiler);
  const Plugin = own ?? loadExtractPlugin(compiler);
  // These names are temporary, as each CSS file is later moved beside its script.
  if (!own) new Plugin({ filename: '[name].css', chunkFilename: '[id].chunk.css' }).apply(compiler);
  const extract = { loader: Plugin.loader };

  compiler.hooks.afterPlugins.tap(NAME, () => {
    const rules = editRules(config.module.rules, (uses) => {
      const css = uses.findIndex(({ loader }) => isCssLoader(loader));
      const injector = uses.findIndex(({ loader }) => isInjector(loader));
      if (injector !== -1 && injector < css) {
        return isReplaceable(uses[injector]!, warn)
          ? uses.toSpliced(injector, 1, extract)
          : undefined;
      }
      if (css !== 0) return undefined;
      const options = useOptions(uses[0]!);
      const { exportOnlyLocals } = modulesOptions(options) as { exportOnlyLocals?: boolean };
      const givesText = (options.exportType ?? 'array') !== 'array';
      return givesText || exportOnlyLocals ? undefined : [extract, ...uses];
    });
    const takesCss = (rule: RuleSetRule) =>
      passesTest(rule.test, `${compiler.context}/style.css`) &&
      allRules([rule]).some((inner) => hasUseFunction(inner) || hasCssLoader(inner));
    config.module.rules =
      isNative || allRules(rules).some(takesCss) ? rules : addOutermost(rules, plainRule());
  });

  /**
   * A rule for CSS files and for style blocks. It must name both, as VueLoaderPlugin has already
   * copied the rules for blocks.
   */
  function plainRule(): RuleSetRule {
    if (!cssLoader) {
      throw userError(
        '`library` found no rule for CSS, and no loader to make one with. Run `npm install -D css-loader`.',
      );
    }
    const modules = {
      auto: true,
      namedExport: false,
      exportLocalsConvention: 'asIs',
      localIdentHashSalt: product.classSalt,
    };
    const use = [extract, { loader: cssLoader, ident: 'vsk-css', options: { modules } }];
    return {
      oneOf: [
        { resourceQuery: /[?&]vue&type=style&.*&lang=css(?:&|$)/, use },
        { test: /\.css$/i, resourceQuery: { not: /[?&](?:raw|url)\b/ }, use },
      ],
    };
  }
}

function loadExtractPlugin(compiler: Compiler): ExtractPlugin {
  const rspack = getRspack(compiler) as { CssExtractRspackPlugin: ExtractPlugin } | undefined;
  const plugin =
    rspack?.CssExtractRspackPlugin ??
    requireFrom<ExtractPlugin>(compiler.context, 'mini-css-extract-plugin');
  if (plugin) return plugin;
  throw userError(
    '`library` extracts CSS, which on webpack takes a plugin. Run `npm install -D mini-css-extract-plugin`.',
  );
}

/**
 * Whether extraction may replace this style-loader. A lazy or shadow one stays, as its CSS must not
 * be in the page from the start. Warns of options that are lost.
 */
function isReplaceable(injector: Use, warn: Library['warn']): boolean {
  const { injectType = '', shadowMode, ...options } = useOptions(injector);
  if (shadowMode || String(injectType).startsWith('lazy')) return false;
  const lost = ['insert', 'attributes', 'styleTagTransform'].filter((name) => options[name]);
  if (lost.length > 0) {
    warn(
      `\`library\` replaces style-loader, so its \`${lost.join('` and `')}\` has no effect.\n\nRemove that. \`library.insert\`, \`library.nonce\` and \`attachStyles\` aim the CSS that \`library\` injects.`,
    );
  }
  return true;
}

/**
 * Keeps the bundler from dropping the library's CSS. `sideEffects` in package.json describes the
 * published files, but the bundler also applies it to the sources.
 */
export function keepOwnStyles(library: Library): void {
  const { directory, sideEffects = true } = findManifest(library.compiler.context) ?? {};
  const isOwn = (file: string) => file.startsWith(directory!) && !inNodeModules(file, directory);
  addRules(library, { resourceQuery: /[?&]vue&type=style/, sideEffects: true });
  // Mark all of the library's own files too: if the bundler skipped a script, it would also skip
  // the CSS that the script imports.
  if (sideEffects !== true) addRules(library, { resource: isOwn, sideEffects: true });
}
