// webpack 5.114's default, `experiments.css: 'auto'`, is native CSS that leaves an import with
// inline loaders to those loaders. We want just that, but two of its guesses go wrong with Vue.
// https://github.com/webpack/webpack/blob/main/lib/config/defaults.js
// https://github.com/webpack/webpack/blob/main/lib/util/implicitTypeLoaderFallback.js
// Guarded by: test/loaders/pipeline/native.test.ts

import type { Compiler } from 'webpack';
import { isCssLoader } from '../bundler/config/loaders';

const NAME = 'vue-style-kit';

/**
 * webpack turns 'auto' off if a rule matches `.css` files, and VueLoaderPlugin's copied rules match
 * every file. So the flag is `true` while webpack applies its defaults, and 'auto' after that.
 */
export function keepAutoCssOn(compiler: Compiler): void {
  compiler.options.experiments = { ...compiler.options.experiments, css: true };
  compiler.hooks.environment.tap(NAME, () => void (compiler.options.experiments.css = 'auto'));
}

/**
 * Under 'auto', a tap of `createModule` makes JavaScript of a `.css` module that has any loader,
 * ours included. This hides the loaders that rules have added while that tap runs.
 */
export function keepNativeType(compiler: Compiler): void {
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
