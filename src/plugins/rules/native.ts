import type { Compiler, RuleSetRule } from 'webpack';
import { isCssLoader } from '../../bundler/config/loaders';
import { allRules, isNativeCss, listUses } from '../../bundler/config/rules';
import { getRspack } from '../../bundler/hosts';
import { findNativeUpgrade, type NativeCss } from '../../bundler/native-css/settings';
import type { Naming } from '../../css/class-names';
import { NAME } from '../hooks';

export const pickNaming = (generator: object = {}): Naming =>
  Object.fromEntries(
    Object.entries(generator).filter(([name]) => /^localIdent|Convention$/.test(name)),
  );

export const hasCssLoader = (rule: RuleSetRule): boolean =>
  listUses(rule).some(({ loader }) => isCssLoader(loader));

/** Turns on the bundler's native CSS if a rule asks for it, or if the config has no css-loader. */
export function enableNativeCss(compiler: Compiler): NativeCss | undefined {
  const { experiments, module, mode } = compiler.options;
  const rules = allRules(module.rules);
  const isAsked = experiments.css === true || rules.some(isNativeCss);
  if (!isAsked && (experiments.css === false || rules.some(hasCssLoader))) return undefined;

  const generators = [
    // The bundlers' own default for development holds the module's whole request.
    mode === 'development' ? { localIdentName: '[name]_[local]_[hash]' } : {},
    module.generator?.['css/auto'],
    module.generator?.['css/module'],
    ...rules.filter(isNativeCss).map(({ generator }) => generator),
  ];
  const naming = Object.assign({}, ...generators.map(pickNaming)) as Naming;
  const upgrade = findNativeUpgrade(compiler);
  const isOldWebpack = upgrade && !getRspack(compiler);
  const parsers = [...Object.values(module.parser ?? {}), ...rules.map(({ parser }) => parser)];
  const choosesDashedIdents = parsers.some((parser) => 'dashedIdents' in Object(parser));
  const native = { naming, choosesDashedIdents, defaultType: isOldWebpack ? 'css' : 'css/auto' };
  if (upgrade && !experiments.css) return { ...native, missing: describeMissing(upgrade) };

  const byType = Object.entries(module.generator ?? {});
  module.generator = Object.fromEntries(byType.map(([type, one]) => [type, translateNaming(one)]));
  if (getRspack(compiler)) markInlineLoaders(compiler);
  if (getRspack(compiler) || upgrade) return native;
  prepareCssModules(compiler);
  if (experiments.css === undefined || experiments.css === 'auto') {
    // webpack turns 'auto' off for VueLoaderPlugin's copied rules, as they match every file.
    compiler.options.experiments = { ...experiments, css: true };
    // Once the defaults are applied, 'auto' means on, with an exception for inline loaders.
    compiler.hooks.environment.tap(NAME, () => void (compiler.options.experiments.css = 'auto'));
  }
  return native;
}

/**
 * The bundler names the classes of `*.module.css` files itself. Of css-loader's placeholders, some
 * give it one name for every class and others a name with a `/` or a space, so each becomes its hash.
 */
export function translateNaming<Generator>(generator: Generator): Generator {
  const naming = pickNaming(generator ?? {});
  const { localIdentName: template, exportsConvention: convention } = naming;
  if (typeof template === 'string' && /:[a-z]|contenthash|\[(?:folder|path)\]/.test(template)) {
    naming.localIdentName = `${template.includes('[local]') ? '[local]' : ''}_[fullhash]`;
  }
  // Rspack 2.3 aborts on css-loader's spelling, `camelCase`. webpack refuses it before any plugin
  // runs.
  // https://github.com/web-infra-dev/rspack/blob/main/crates/rspack_core/src/options/module.rs
  if (typeof convention === 'string') {
    naming.exportsConvention = convention.replace(/[A-Z]/g, '-$&').toLowerCase();
  }
  return generator && { ...generator, ...naming };
}

const describeMissing = (upgrade: string) =>
  `With no css-loader, Vue's style blocks need ${upgrade}, or \`experiments.css: true\`.\n\n` +
  "Upgrade, set that, or use css-loader: { test: /\\.css$/, use: ['style-loader', 'css-loader'] }.";

/**
 * webpack 5.114 registers CSS's dependency types when it first resolves a stylesheet. A rebuild
 * takes a package's stylesheet from `unsafeCache` without that, and fails on its first `url()`.
 * https://github.com/webpack/webpack/blob/main/lib/css/CssModulesPlugin.js
 */
function prepareCssModules(compiler: Compiler): void {
  compiler.hooks.make.tapPromise({ name: NAME, stage: -1 }, async ({ params }) => {
    await params.normalModuleFactory.hooks.prepareModuleType.get('css/auto')?.promise();
  });
}

/** The query that `import 'to-string-loader!./a.css'` gets on Rspack, whose rules cannot see inline loaders. */
export const INLINE_LOADERS = '?vsk-loaders';

function markInlineLoaders(compiler: Compiler): void {
  new compiler.webpack.NormalModuleReplacementPlugin(/^[^?]*-loader.*!.*\.css$/, (data) => {
    if (!/-loader.*!.*\.css$/.test(data.request) || data.request.includes('!=!')) return;
    data.request += INLINE_LOADERS + (data.request.split('!').some(isCssLoader) ? '=css' : '');
  }).apply(compiler);
}
