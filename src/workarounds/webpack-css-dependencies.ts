// webpack 5.114 registers the dependency types of native CSS when it first resolves a stylesheet.
// A rebuild takes a package's stylesheet from `unsafeCache` without resolving it, and then fails on
// a `url(data:…)`. So we fire the hook for that ourselves, which only webpack is meant to do.
// https://github.com/webpack/webpack/blob/main/lib/css/CssModulesPlugin.js
// Guarded by: test/plugins/workarounds/webpack-css-dependencies.test.ts

import type { Compiler } from 'webpack';

export function registerCssDependencies(compiler: Compiler): void {
  compiler.hooks.make.tapPromise({ name: 'vue-style-kit', stage: -1 }, async ({ params }) => {
    await params.normalModuleFactory.hooks.prepareModuleType?.get('css/auto')?.promise();
  });
}
