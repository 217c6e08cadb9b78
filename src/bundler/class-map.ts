import { applyConvention } from '../css/class-names';
import type { ModuleExports } from '../css/modules';
import type { Stylesheet } from '../css/stylesheet';
import { classNames } from '../css/tokens';
import { type Consumer, modulesMode, modulesOptions } from './consumer';
import { type Context, perOptions } from './context';
import { readClassMap, readNaming } from './native-modules';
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
  const quiet = typeof modules === 'object' ? { ...modules, getJSON: undefined } : modules;
  const aside = { ...options, modules: quiet, import: false, url: false, sourceMap: false };
  // A module with no classes exports nothing by name, and would look as if modules were off.
  const { code } = await runLoaders(context, [withOptions(loader, aside)], {
    code: `${css}\n:export { ${SENTINEL}: 0 }`,
  });

  // The patterns follow `getExportCode` in dist/utils.js of css-loader 6.5 to 7.1.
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

/** What css-loader's options do to a sample, which tells its version's defaults and convention. */
const getSampleCache = perOptions((): { exports?: Promise<ModuleExports> } => ({}));

/**
 * Keys that the module certainly exports, found without running css-loader on it.
 * If the template uses only these, css-loader need not be asked.
 */
export async function collectCertainExports(
  context: Context,
  consumer: Consumer,
  sheet: Stylesheet,
  defaultExport: boolean,
): Promise<Set<string> | undefined> {
  const local = sheet.selectors().filter((selector) => !selector.includes(':global'));
  const names = classNames(local.join('\n,'));
  if (consumer.kind !== 'css-loader') {
    return new Set(names.flatMap((name) => applyConvention(name, readNaming(context))));
  }
  const isCustom = typeof modulesOptions(consumer.options).exportLocalsConvention === 'function';
  if (isCustom || modulesMode(context, consumer) !== 'local') return undefined;
  const sample = getSampleCache(consumer.options, context);
  const found = await (sample.exports ??= readExports(context, consumer, '.a-b{}', defaultExport));
  if ('problem' in found) return undefined;

  const [keeps, camelizes] = ['a-b', 'aB'].map((key) => found.keys.includes(key));
  const keys = new Set<string>();
  for (const name of names) {
    if (keeps || /^[a-z]+(?:[A-Z][a-z]+)*$/.test(name)) keys.add(name);
    if (camelizes && /^[a-z]+(?:-[a-z]+)+$/.test(name)) {
      keys.add(name.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase()));
    }
  }
  return keys;
}
