import { isVuePitcher, ownName } from '../../../bundler/config/loaders';
import { getStyleRules } from '../../../bundler/config/style-rules';
import { report, reportSideFailure } from '../../../bundler/facts';
import { toMatchResource, toRequest } from '../../../bundler/hosts';
import { readClassMap } from '../../../bundler/native-css/modules';
import {
  type NativeCss,
  readRuleType,
  takesOtherLoaders,
} from '../../../bundler/native-css/settings';
import { compileBlock, findCompiled } from '../../../bundler/probe/compile';
import { type ChainLoader, type Context, loadersBefore } from '../../../bundler/request/context';
import { loadFile, readResource } from '../../../bundler/request/files';
import {
  compilersAmong,
  dropRepeatedLoaders,
  getLoaderOptions,
} from '../../../bundler/request/run-loaders';
import { detectLanguage, parseLang } from '../../../css/language';
import type { ClassMap } from '../../../css/rename';
import { configError } from '../../../diagnostics/finding';
import { requireOwn } from '../../../files/packages';
import { relativePath } from '../../../files/paths';
import { PARAM, parseQuery, type Query } from '../../../sfc/query';

const NOTHING = 'export default ""';

/**
 * The JavaScript module for a style block, in a config that has native CSS. The bundler has given
 * the request the loaders of the rules that match it, and those decide which stack it takes.
 */
export async function proxyStyleBlock(context: Context): Promise<string | undefined> {
  const native = getStyleRules(context).native!;
  const query = parseQuery(context.resourceQuery);
  if (query.get(PARAM.bindOnly) !== undefined) return NOTHING;
  if (takesOtherLoaders(context)) return askVuePitcher(context);

  const type = readRuleType(context);
  const loaders = findStyleLoaders(context);
  const obstacle = findObstacle(context, native, loaders, type);
  if (obstacle) {
    report(context, [configError(obstacle)]);
    return NOTHING;
  }

  const chain = loaders.map(({ request }) => `${request}!`).join('');
  const file = toRequest(context, context.resourcePath);
  const request = `-!${context.utils.contextify(context.context, chain)}${file}${context.resourceQuery}&${PARAM.native}`;
  if (query.inline) return `export { default } from ${JSON.stringify(request)}`;
  // The bundler must not rename a module block's classes a second time.
  const finalType = query.module && type !== 'css' ? undefined : type;
  const match = createMatchResource(context, query, finalType ?? native.defaultType);
  const map = query.module ? await compileClassMap(context, loaders) : '';
  return `import ${JSON.stringify(`${match}!=!${request}`)}\nexport default ${JSON.stringify(map)}`;
}

/**
 * The loaders for a block's CSS. Of the marks, only those that name classes stay.
 */
function findStyleLoaders(context: Context): ChainLoader[] {
  const needed = loadersBefore(context).filter(
    (one) =>
      !isVuePitcher(one.path) && (ownName(one.path) !== 'mark' || getLoaderOptions(one).naming),
  );
  return dropRepeatedLoaders(needed);
}

function findObstacle(
  context: Context,
  { missing }: NativeCss,
  loaders: ChainLoader[],
  type: string | undefined,
): string | undefined {
  if (missing) return missing;
  const { external, lang = 'css' } = parseQuery(context.resourceQuery);
  const isFile = external && (detectLanguage(context.resourcePath) ?? 'css') !== 'css';
  const suffix = isFile ? context.resourcePath.replace(/^.*\./s, '') : lang;
  const isCss = parseLang(suffix) === 'css' || (type && !isFile);
  if (isCss || compilersAmong(loaders).length > 0) return undefined;
  const file = relativePath(context.rootContext, context.resourcePath);
  return (
    `No rule compiles ${isFile ? file : `the \`<style lang="${lang}">\` of ${file}`}.\n\n` +
    `Add { test: /\\.${suffix}$/, type: 'css/auto', use: '${parseLang(suffix) ?? suffix}-loader' } to \`module.rules\`, or widen the \`include\` of the rule that you have.`
  );
}

/**
 * The name and query by which the rules give the CSS its parser and generator options. With no
 * `vue` in that query, neither the pitchers nor Vue's copies of the rules match.
 */
function createMatchResource(context: Context, query: Query, type: string): string {
  const file = toMatchResource(context, context.resourcePath);
  const suffix = parseLang(query.lang) === 'css' ? 'css' : query.lang!;
  const params = context.resourceQuery
    .split(/[?&]/)
    .filter((param) => !/^(?:$|vue$|id=|index=|vsk-)/.test(param));
  const name = query.external && !query.module ? file : `${file}.${suffix}`;
  return `${name}?${[`${PARAM.native}=${type}`, ...params].join('&')}`;
}

/** The block is compiled here, and the module that holds its CSS takes the result. */
async function compileClassMap(context: Context, loaders: ChainLoader[]): Promise<ClassMap> {
  context.addDependency(context.resourcePath);
  const before = loaders.filter(({ path }) => !/^(?:stylesheet|mark)$/.test(ownName(path) ?? ''));
  try {
    const css =
      findCompiled(context, before)?.code ??
      (await compileBlock(context, before, (await loadFile(context, context.resourcePath)).text));
    return await readClassMap(context, css);
  } catch (error) {
    // The module that holds the CSS most likely reports the mistake, and knows the file that mends it.
    const place = readResource(context).at(0);
    reportSideFailure(context, place, 'this `<style module>` gives no classes', error);
    context.cacheable(false);
    return {};
  }
}

/**
 * Has Vue's pitcher serve a block that takes css-loader or other loaders of the user's. vue-loader
 * 17.4 refuses every block while `experiments.css` is on, so it is shown a compiler without that,
 * and none of the loaders that we add for native CSS.
 * https://github.com/vuejs/vue-loader/blob/main/src/pitcher.ts
 */
function askVuePitcher(context: Context): string | undefined {
  const pitcher = context.loaders.find(({ path }) => isVuePitcher(path));
  if (!pitcher) return undefined;
  const forNative = context.loaders.find(({ path }) => ownName(path) === 'stylesheet');
  const own = {
    loaders: context.loaders.filter(
      (one) => one !== forNative && !/^(?:pitcher|mark)$/.test(ownName(one.path) ?? ''),
    ),
    query: pitcher.options ?? pitcher.query,
    _compiler: { webpack: context._compiler!.webpack, options: { experiments: {} } },
  };
  const { pitch } = requireOwn<{ pitch: (this: Context) => string | undefined }>(pitcher.path);
  return pitch.call(Object.create(context, Object.getOwnPropertyDescriptors(own)) as Context);
}
