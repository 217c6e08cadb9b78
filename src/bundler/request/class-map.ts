import type { ModuleExports } from '../../css/rename';
import { readClassMap } from '../native-css/modules';
import { type Consumer, modulesOptions } from './consumer';
import type { Context } from './context';
import { runLoaders, withOptions } from './run-loaders';

/** What a CSS Module exports. On the css-loader stack, the user's own css-loader is asked. */
export async function readExports(
  context: Context,
  consumer: Consumer,
  css: string,
  defaultExport: boolean,
): Promise<ModuleExports> {
  if (consumer.kind !== 'css-loader') {
    return { keys: Object.keys(await readClassMap(context, css)) };
  }
  const { loader, options } = consumer;
  const { modules } = options;
  // The user's `getJSON` must see only the real run. Before 7.1, css-loader refuses that key.
  const quiet = modulesOptions(options).getJSON
    ? { ...(modules as object), getJSON: undefined }
    : modules;
  const aside = { ...options, modules: quiet, import: false, url: false, sourceMap: false };
  // A module with no classes exports nothing by name, and would look as if modules were off.
  const { code } = await runLoaders(context, [withOptions(loader, aside)], {
    code: `${css}\n:export { ${SENTINEL}: 0 }`,
  });

  // These patterns follow `getExportCode` of css-loader 6.5 to 7.1.
  // https://github.com/webpack/css-loader/blob/main/src/utils.js
  const exported = code.slice(code.lastIndexOf('// Exports\n'));
  const keysBy = (pattern: RegExp) =>
    [...exported.matchAll(pattern)].map(
      ([, quoted, bare]) => bare ?? (JSON.parse(quoted!) as string),
    );
  const inDefault = keysBy(/^\t("(?:[^"\\]|\\.)*"): /gm);
  const byName = keysBy(/^export (?:\{ \w+ as ("(?:[^"\\]|\\.)*") \}|var (\S+) =)/gm);
  if (inDefault.length === 0 && byName.length === 0) return { problem: 'disabled' };
  if (inDefault.length === 0 && !defaultExport) return { problem: 'namedExport' };
  return { keys: [...inDefault, ...byName].filter((key) => !key.toLowerCase().includes(SENTINEL)) };
}

const SENTINEL = 'vuestylekit';
