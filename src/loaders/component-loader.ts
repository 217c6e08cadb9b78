/** Runs in development on the module that vue-loader makes of an SFC. */
export default function componentLoader(code: string): string {
  return passRenderToHotUpdate(code);
}

/**
 * When a class map changes, vue-loader 17.4 calls `rerender(id)`. Vue 3.5 stores the missing second
 * argument as the render function, so the next instance renders nothing.
 * https://github.com/vuejs/vue-loader/blob/main/src/cssModules.ts
 */
function passRenderToHotUpdate(code: string): string {
  const render = code.includes('import { render } from') ? 'render' : '__exports__.render';
  return code.replace(/(__VUE_HMR_RUNTIME__\.rerender\("\w+")\)/g, `$1, ${render})`);
}
