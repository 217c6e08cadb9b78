import type { Compiler, RuleSetRule } from 'webpack';
import { rspackOf } from '../../bundler/hosts';
import { isCssLoader } from '../../bundler/loaders';
import { type NativeCss, readNativeCss } from '../../bundler/native';
import { allRules, isNativeCss, type Use } from '../../bundler/rules';
import { SUFFIXES } from '../../css/language';
import { NAME } from '../hooks';

/** Turns on the bundler's native CSS if the config has no other way for some stylesheet language. */
export function enableNativeCss(compiler: Compiler): NativeCss | undefined {
  const native = readNativeCss(compiler);
  const { experiments, module } = compiler.options;
  const isUsed = SUFFIXES.some((suffix) => native.stackOf(suffix.slice(1)) === 'native');
  if (!isUsed && !allRules(module.rules).some(isNativeCss)) return undefined;
  if (native.tooOld) return native;

  if (rspackOf(compiler)) {
    if (native.stackOf('css') === 'native') exemptInlineLoaders(compiler);
    return native;
  }
  prepareCssModules(compiler);
  if (experiments.css === undefined || experiments.css === 'auto') {
    // webpack turns 'auto' off for VueLoaderPlugin's copied rules, as they match every file.
    compiler.options.experiments = { ...experiments, css: true };
    // Once the defaults are applied, 'auto' means on, with an exception for inline loaders.
    compiler.hooks.environment.tap(NAME, () => void (compiler.options.experiments.css = 'auto'));
    keepNativeType(compiler);
  }
  return native;
}

/**
 * webpack 5.114 registers CSS's dependency types when it first resolves a stylesheet. A rebuild
 * takes a package's stylesheet from `unsafeCache` without that, and fails on its first `url()`.
 */
function prepareCssModules(compiler: Compiler): void {
  compiler.hooks.make.tapPromise({ name: NAME, stage: -1 }, async ({ params }) => {
    await params.normalModuleFactory.hooks.prepareModuleType.get('css/auto')?.promise();
  });
}

/**
 * With `experiments.css: 'auto'`, webpack 5.114 takes a `.css` module with any loader for
 * JavaScript (lib/util/implicitTypeLoaderFallback.js). The test is kept from seeing the loaders
 * of a module that has none in its request.
 */
function keepNativeType(compiler: Compiler): void {
  compiler.hooks.normalModuleFactory.tap(NAME, ({ hooks }) => {
    let hidden: { loader: string }[] = [];
    hooks.createModule.tap(
      { name: NAME, stage: -1 },
      ({ loaders = [], rawRequest = '', settings }) => {
        const isCss = settings?.type?.startsWith('css') && !rawRequest.includes('!');
        hidden =
          isCss && !loaders.some(({ loader }) => isCssLoader(loader)) ? loaders.splice(0) : [];
      },
    );
    hooks.createModule.tap(
      { name: NAME, stage: 1 },
      ({ loaders }) => void loaders?.push(...hidden),
    );
  });
}

const HAS_LOADERS = '?vsk-loaders';

/** Keeps `import 'style-loader!css-loader!./a.css'` from the rule that we add on Rspack. */
function exemptInlineLoaders(compiler: Compiler): void {
  new compiler.webpack.NormalModuleReplacementPlugin(/^[^?]*-loader.*!.*\.css$/, (data) => {
    if (/-loader.*!.*\.css$/.test(data.request)) data.request += HAS_LOADERS;
  }).apply(compiler);
}

/** Rules that go before the user's: our loader, and the type for files that the user gave none. */
export function nativeDefaults(compiler: Compiler, native: NativeCss, use: Use[]): RuleSetRule[] {
  const names = nativeLangs(native);
  const typed = native.tooOld ? [] : names.filter((name) => name !== 'css' || rspackOf(compiler));
  const endsIn = (list: string[]) => new RegExp(`\\.(?:${list.join('|') || '(?!)'})$`, 'i');
  return [
    { test: endsIn(typed), resourceQuery: { not: /\?vsk-loaders/ }, type: 'css/auto' },
    ...native.scriptQueries.map((resourceQuery) => ({
      test: /\.css$/i,
      resourceQuery,
      type: 'javascript/auto',
    })),
    {
      oneOf: [
        { test: endsIn(names), use },
        { resourceQuery: BY_VUE, use: names.includes('css') ? use : [] },
      ],
    },
  ];
}

/** A block that Vue's own pitcher takes to native CSS, on a bundler too old for our way. */
const BY_VUE = /[?&]vue&type=style&.*&lang=css/;

export const nativeLangs = ({ stackOf }: NativeCss): string[] =>
  SUFFIXES.map((suffix) => suffix.slice(1)).filter((lang) => stackOf(lang) === 'native');

/** Rules for the match resources that component-loader writes. They go after the user's. */
export function nativeBlockRules(
  compiler: Compiler,
  { naming }: NativeCss,
  probe: Use,
  isLibrary: boolean,
): RuleSetRule {
  const { options } = compiler;
  // A library's class maps must be concatenated, which Rspack 2.3 does only with these three settings.
  const namedExports = isLibrary && !!rspackOf(compiler);
  // Left on, these would rename CSS variables, containers and grid areas, which css-loader does not.
  const parser = {
    ...options.module.parser?.['css/auto'],
    ...(namedExports && { exportType: 'link' }),
    ...{ namedExports, dashedIdents: false, container: false, customIdents: false },
    ...{ function: false, grid: false },
  };
  const generator = {
    // The bundlers' own default for development holds the module's whole request.
    ...(options.mode === 'development' && { localIdentName: '[name]_[local]_[hash]' }),
    // With `esModule`, webpack 5.114 loses a class named `default`.
    ...{ exportsConvention: 'as-is', esModule: namedExports },
    ...naming,
  };
  const type = 'javascript/auto';
  return {
    resourceQuery: /^\?vsk-native/,
    oneOf: [
      { resourceQuery: /&vsk-probe=/, enforce: 'post', use: [probe], type },
      { resourceQuery: /&inline(?:&|$)/, type },
      { resourceQuery: /&module=/, type: 'css/module', parser, generator, sideEffects: true },
      { type: 'css/auto', sideEffects: true },
    ],
  };
}
