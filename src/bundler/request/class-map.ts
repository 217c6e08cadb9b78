import type { ModuleExports } from '../../css/rename';
import { MARKER_RULE, readExportedKeys } from '../../workarounds/css-loader-exports';
import { describeMismatch, identifyPackage } from '../../workarounds/support/patch';
import { readClassMap } from '../native-css/modules';
import { type CssHandler, modulesOptions } from './css-handler';
import type { Context } from './context';
import { runLoaders, withOptions } from './run-loaders';

/**
 * Lists the names that a CSS Module exports. With css-loader, it runs the user's own css-loader on
 * `css` and reads the names from the output.
 */
export async function readExports(
  context: Context,
  handler: CssHandler,
  css: string,
  defaultExport: boolean,
): Promise<ModuleExports> {
  if (handler.kind !== 'css-loader') {
    return { keys: Object.keys(await readClassMap(context, css)) };
  }
  const { loader, options } = handler;
  const { modules } = options;
  // Turn off the user's `getJSON` callback, so that this extra run does not call it. Leave the key
  // out if the user did, as css-loader before 7.1 refuses it.
  const quiet = modulesOptions(options).getJSON
    ? { ...(modules as object), getJSON: undefined }
    : modules;
  const aside = { ...options, modules: quiet, import: false, url: false, sourceMap: false };
  const { code } = await runLoaders(context, [withOptions(loader, aside)], {
    code: `${css}\n${MARKER_RULE}`,
  });

  const found = readExportedKeys(code);
  if (!found) {
    const cssLoader = identifyPackage(context.rootContext, loader.path);
    return { mismatch: describeMismatch(cssLoader, 'the class map in its output') };
  }
  if (found === 'disabled') return { problem: 'disabled' };
  return found.areNamedExports && !defaultExport
    ? { problem: 'namedExport' }
    : { keys: found.keys };
}
