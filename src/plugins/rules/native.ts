import type { Compiler, RuleSetRule } from 'webpack';
import { isCssLoader, isThreadOrCacheLoader } from '../../bundler/config/loaders';
import { allRules, isNativeCss, listUses } from '../../bundler/config/rules';
import { getRspack } from '../../bundler/hosts';
import { findNativeUpgrade, type NativeCss } from '../../bundler/native-css/settings';
import { type Naming, translateTemplate } from '../../css/class-names';
import { keepAutoCssOn } from '../../workarounds/webpack-auto-css';
import { registerCssDependencies } from '../../workarounds/webpack-css-dependencies';

/** The options of a CSS generator that decide class names, such as `localIdentName`. */
export const pickNaming = (generator: object = {}): Naming =>
  Object.fromEntries(
    Object.entries(generator).filter(([name]) => /^localIdent|Convention$/.test(name)),
  );

export const hasCssLoader = (rule: RuleSetRule): boolean =>
  listUses(rule).some(({ loader }) => isCssLoader(loader));

/** Turns on the bundler's native CSS if a rule asks for it, or if the config has no css-loader. */
export function enableNativeCss(compiler: Compiler): NativeCss | undefined {
  const { cache, experiments, module, mode } = compiler.options;
  const rules = allRules(module.rules);
  const isAsked = experiments.css === true || rules.some(isNativeCss);
  if (!isAsked && (experiments.css === false || rules.some(hasCssLoader))) return undefined;

  const generators = [
    // Use a short class name in development, where the bundlers' default contains the whole
    // request.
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
  const missing = upgrade && !experiments.css ? describeMissing(upgrade) : undefined;
  // thread-loader turns `cls.literals` off: a worker cannot compile a block to get its class names,
  // and every request for an SFC must see the same names.
  const hasWorkers = rules.flatMap(listUses).some(({ loader }) => isThreadOrCacheLoader(loader));
  const namesByFunction = [naming, ...rules.map(({ generator }) => pickNaming(generator))].some(
    ({ localIdentName }) => typeof localIdentName === 'function',
  );
  const native: NativeCss = {
    naming,
    missing,
    choosesDashedIdents,
    defaultType: isOldWebpack ? 'css' : 'css/auto',
    isStable: !upgrade,
    allowsLiterals: mode === 'production' && !missing && !hasWorkers,
    hasUncacheableNames: namesByFunction && !!cache && cache.type === 'filesystem',
  };
  if (missing) return native;

  const byType = Object.entries(module.generator ?? {});
  module.generator = Object.fromEntries(
    byType.map(([type, generator]) => [type, translateNaming(generator, native)]),
  );
  if (getRspack(compiler)) markInlineLoaders(compiler);
  if (getRspack(compiler) || upgrade) return native;
  registerCssDependencies(compiler);
  if (experiments.css === undefined || experiments.css === 'auto') keepAutoCssOn(compiler);
  return native;
}

/** A generator's options in the bundler's own spelling, for the `*.module.css` files that it renames itself. */
export function translateNaming<Generator>(generator: Generator, native: NativeCss): Generator {
  const naming = pickNaming(generator ?? {});
  const { localIdentName: template, exportsConvention: convention } = naming;
  if (typeof template === 'string') {
    const { localIdentName, ...hashOptions } = translateTemplate(template);
    // Set the hash options only where native CSS is stable, as an older webpack refuses them.
    Object.assign(naming, { localIdentName }, native.isStable && hashOptions);
  }
  // Turn css-loader's spelling `camelCase` into `camel-case`, or Rspack 2.3 aborts. webpack refuses
  // that spelling before any plugin runs.
  // https://github.com/web-infra-dev/rspack/blob/main/crates/rspack_core/src/options/module.rs
  if (typeof convention === 'string') {
    naming.exportsConvention = convention.replace(/[A-Z]/g, '-$&').toLowerCase();
  }
  return generator && { ...generator, ...naming };
}

/**
 * The bundlers keep a space in `[name]`, so each class of `Big card.module.css` would become two.
 * If `generator` uses that placeholder, this returns a rule that gives such files another template.
 */
export function createRulesForSpacedNames(generator: object | undefined): RuleSetRule[] {
  const { localIdentName: template } = pickNaming(generator);
  if (typeof template !== 'string' || !template.includes('[name]')) return [];
  const test = /\s[^\\/]*\.modules?\.\w+$/i;
  return [{ test, resourceQuery: /^$/, generator: { localIdentName: '[local]_[fullhash]' } }];
}

const describeMissing = (upgrade: string) =>
  `With no css-loader, Vue's style blocks need ${upgrade}, or \`experiments.css: true\`.\n\n` +
  "Upgrade, set that, or use css-loader: { test: /\\.css$/, use: ['style-loader', 'css-loader'] }.";

/** The query that `import 'to-string-loader!./a.css'` gets on Rspack, whose rules cannot see inline loaders. */
export const INLINE_LOADERS = '?vsk-loaders';

function markInlineLoaders(compiler: Compiler): void {
  new compiler.webpack.NormalModuleReplacementPlugin(/^[^?]*-loader.*!.*\.css$/, (data) => {
    if (!/-loader.*!.*\.css$/.test(data.request) || data.request.includes('!=!')) return;
    data.request += INLINE_LOADERS + (data.request.split('!').some(isCssLoader) ? '=css' : '');
  }).apply(compiler);
}
