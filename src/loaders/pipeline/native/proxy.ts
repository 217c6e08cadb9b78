import { isVuePitcher, ownName } from '../../../bundler/config/loaders';
import { getStyleRules } from '../../../bundler/config/style-rules';
import { report, reportSideFailure } from '../../../bundler/facts';
import { toRequest } from '../../../bundler/hosts';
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
import { relativePath } from '../../../files/paths';
import { PARAM, parseQuery, type Query } from '../../../sfc/query';
import { toMatchResource } from '../../../workarounds/rspack-match-resource';
import { askVuePitcher } from '../../../workarounds/vue-loader-pitcher';

const EMPTY_MODULE = 'export default ""';

/**
 * Returns the JavaScript module for a style block, in a config that has native CSS. The loaders
 * that the rules gave the request decide whether the block goes to css-loader or to native CSS.
 */
export async function proxyStyleBlock(context: Context): Promise<string | undefined> {
  const native = getStyleRules(context).native!;
  const query = parseQuery(context.resourceQuery);
  if (query.get(PARAM.bindOnly) !== undefined) return EMPTY_MODULE;
  if (takesOtherLoaders(context)) return askVuePitcher(context, dropNativeLoaders(context));

  const type = readRuleType(context);
  const loaders = findStyleLoaders(context);
  const obstacle = findObstacle(context, native, loaders, type);
  if (obstacle) {
    report(context, [configError(obstacle)]);
    return EMPTY_MODULE;
  }

  const chain = loaders.map(({ request }) => `${request}!`).join('');
  const file = toRequest(context, context.resourcePath);
  const request = `-!${context.utils.contextify(context.context, chain)}${file}${context.resourceQuery}&${PARAM.native}`;
  if (query.inline) return `export { default } from ${JSON.stringify(request)}`;
  // We rename a `<style module>` block's classes ourselves, so ignore a rule's type such as
  // `css/module`, under which the bundler would rename them again.
  const finalType = query.module && type !== 'css' ? undefined : type;
  const match = createMatchResource(context, query, finalType ?? native.defaultType);
  const map = query.module ? await compileClassMap(context, loaders) : '';
  return `import ${JSON.stringify(`${match}!=!${request}`)}\nexport default ${JSON.stringify(map)}`;
}

/** The loaders for a block's CSS. A mark-loader stays only if it carries settings for class names. */
function findStyleLoaders(context: Context): ChainLoader[] {
  const needed = loadersBefore(context).filter(
    (loader) =>
      !isVuePitcher(loader.path) &&
      (ownName(loader.path) !== 'mark' || getLoaderOptions(loader).naming),
  );
  return dropRepeatedLoaders(needed);
}

/** The error message for a block that native CSS cannot take, such as Less with no rule for it. */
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

/** Compiles a module block for its class map. The module that holds its CSS reuses that compile. */
async function compileClassMap(context: Context, loaders: ChainLoader[]): Promise<ClassMap> {
  context.addDependency(context.resourcePath);
  const before = loaders.filter(({ path }) => !/^(?:stylesheet|mark)$/.test(ownName(path) ?? ''));
  try {
    const css =
      findCompiled(context, before)?.code ??
      (await compileBlock(context, before, (await loadFile(context, context.resourcePath)).text));
    return await readClassMap(context, css);
  } catch (error) {
    // Warn and return no classes. The request for the block's CSS hits the same error, and reports
    // it with the right line.
    const place = readResource(context).at(0);
    reportSideFailure(context, place, 'this `<style module>` gives no classes', error);
    context.cacheable(false);
    return {};
  }
}

/** The current block's loaders, without those that the plugin adds for native CSS. */
function dropNativeLoaders({ loaders }: Context): ChainLoader[] {
  const forNative = loaders.find(({ path }) => ownName(path) === 'stylesheet');
  return loaders.filter(
    (loader) => loader !== forNative && !/^(?:pitcher|mark)$/.test(ownName(loader.path) ?? ''),
  );
}
