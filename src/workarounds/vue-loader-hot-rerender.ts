// When a class map changes in a hot update, vue-loader 17.4 calls `rerender(id)`. Vue 3.5 stores
// the missing second argument as the render function, so the next instance renders nothing. This
// patches the call in the module that vue-loader generates.
// https://github.com/vuejs/vue-loader/blob/main/src/cssModules.ts
// Guarded by: test/loaders/pipeline/hot-update.test.ts, test/plugins/workarounds/changed-output.test.ts

import { isVueLoader } from '../bundler/config/loaders';
import { type Context, loadersBefore } from '../bundler/request/context';
import { identifyPackage, replaceOrThrow } from './support/patch';

/** The call up to its first argument, and then `)`, or `,` if vue-loader passes a second one. */
const RERENDER = /(__VUE_HMR_RUNTIME__\.rerender\(\s*["'`]\w+["'`]\s*)([,)])/g;

export function passRenderToHotUpdate(context: Context, code: string): string {
  if (!code.includes('__VUE_HMR_RUNTIME__') || !code.includes('__cssModules')) return code;
  const render = code.includes('import { render } from') ? 'render' : '__exports__.render';
  const dependency = () => {
    const loader = loadersBefore(context).find(({ path }) => isVueLoader(path));
    return identifyPackage(context.rootContext, loader?.path ?? 'vue-loader');
  };
  return replaceOrThrow(
    code,
    RERENDER,
    (call, start, next) => (next === ')' ? `${start}, ${render})` : call),
    { dependency, expected: 'the hot update of a `<style module>`' },
  );
}
