import type { Context } from '../bundler/request/context';
import { passRenderToHotUpdate } from '../workarounds/vue-loader-hot-rerender';

/** Runs in development on the module that vue-loader makes of an SFC. */
export default function componentLoader(this: Context, code: string): string {
  return passRenderToHotUpdate(this, code);
}
