import type { Context } from '../bundler/request/context';
import { readLoaderInput } from '../bundler/request/files';
import { SfcJob } from '../bundler/request/job';
import { markClassMap } from '../cls/unread-maps';
import { relativePath } from '../files/paths';
import { hash } from '../text/hash';

/** Runs on the module that vue-loader makes of an SFC. */
export default function componentLoader(this: Context, code: string): string {
  if (this.mode !== 'production') return passRenderToHotUpdate(code);
  if (!code.includes('cssModules')) return code;
  // A component with no template may extend one whose template reads this map.
  if (!new SfcJob(this, readLoaderInput(this).text).parse()?.template) return code;
  return markClassMap(code, hash(relativePath(this.rootContext, this.resourcePath)));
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
