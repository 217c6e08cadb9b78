import type * as MagicString from 'magic-string';
import { type Context, loadersBefore, vueOf } from '../../bundler/context';
import { reportDiagnostics } from '../../bundler/facts';
import { rspackOf } from '../../bundler/hosts';
import type { SfcJob } from '../../bundler/job';
import { isVueLoader } from '../../bundler/loaders';
import { matchResourceOf, type NativeCss, nativeSuffixOf } from '../../bundler/native';
import { resolveSrc } from '../../bundler/resolve';
import type { Output } from '../../bundler/run-loaders';
import { styleRulesOf } from '../../bundler/style-rules';
import { languageOf } from '../../css/language';
import { type SourceMap, withAbsoluteSources } from '../../css/stylesheet';
import { configError } from '../../diagnostics/finding';
import { requireOwn } from '../../files/packages';
import { requestFor } from '../../files/paths';
import { fastParseStyles } from '../../sfc/fast-parse';
import { PARAM, parseQuery } from '../../sfc/query';

/** As dist/index.js and dist/cssModules.js of vue-loader 17.4 import a style block. */
const STYLE_IMPORT = /^import (?:(\w+) from )?("[^"\n]*\?vue&type=style&.*")$/gm;

/** Points a component's style imports at the bundler's native CSS, which Vue's loaders refuse. */
export async function redirectToNativeCss(
  context: Context,
  code: string,
  inlinesMaps: boolean,
): Promise<string> {
  const { native } = styleRulesOf(context);
  if (!native) return code;
  for (const [statement, name, literal] of code.matchAll(STYLE_IMPORT)) {
    const request = await nativeRequestFor(context, native, JSON.parse(literal!) as string);
    if (request === undefined) continue;
    if (request && name?.startsWith('style') && inlinesMaps) {
      const inlined = await importAsLiteral(context, name, request, code.includes('module.hot'));
      if (inlined) code = code.replace(statement, () => inlined);
    }
    // The same request stands in `module.hot.accept`.
    code = request
      ? code.replaceAll(literal!, () => JSON.stringify(request))
      : code.replace(statement, name ? `const ${name} = ''` : '').replaceAll(literal!, '[]');
  }
  return code;
}

/** Both bundlers wrap a native class map in code that a library's consumer cannot drop. A literal it can. */
async function importAsLiteral(
  context: Context,
  name: string,
  request: string,
  isHot: boolean,
): Promise<string | undefined> {
  const from = JSON.stringify(request);
  // The block's own module reports what fails here.
  const read = () => context.importModule<object>(request).catch(() => undefined);
  if (rspackOf(context._compiler!)) {
    // Rspack's minifier removes the rules of a class that no module imports, so each is imported by name.
    const keys = Object.keys((!isHot && (await read())) || {}).map((key) => JSON.stringify(key));
    if (keys.length === 0) return `import * as ${name} from ${from}`;
    const imports = keys.map((key, index) => `${key} as ${name}_${index}`);
    return `import { ${imports.join()} } from ${from}\nconst ${name} = { ${keys.map((key, index) => `${key}: ${name}_${index}`).join()} }`;
  }
  // A module has another id when it is run on the side.
  const hasId = String(styleRulesOf(context).native?.naming.localIdentName).includes('[id]');
  const map = !isHot && !hasId && (await read());
  return map ? `import ${from}\nconst ${name} = ${JSON.stringify(map)}` : undefined;
}

/** Undefined leaves the import to Vue's loader, and an empty request drops it. */
async function nativeRequestFor(
  context: Context,
  native: NativeCss,
  written: string,
): Promise<string | undefined> {
  const resource = written.slice(written.lastIndexOf('!') + 1);
  const [src, params] = resource.split(/(?=\?vue&type=style&)/) as [string, string];
  const query = parseQuery(params);
  if (query.get(PARAM.bindOnly) !== undefined) return '';
  const suffix = nativeSuffixOf(native, query.lang);
  if (!suffix && native.stackOf(query.lang ?? 'css') === 'loaders') return undefined;

  const needs = vueOf(context).major === 2 ? 'Vue 3' : native.tooOld;
  const vueCanDoIt = written.includes('!=!') && !query.module && !query.inline;
  if (needs && vueCanDoIt) return undefined;
  if (needs || !suffix) {
    reportDiagnostics(context, [configError(needs ? cannotPair(needs) : noRuleFor(query.lang!))]);
    return '';
  }

  const file = query.external ? await resolveSrc(context, src) : context.resourcePath;
  if (!file) return undefined;
  const before = loadersBefore(context);
  const sfcLoaders = query.external
    ? []
    : before.slice(before.findIndex(({ path }) => isVueLoader(path)) + 1);
  const loaders = sfcLoaders.map(
    ({ path, query }) => `${requestFor(context.context, path)}${query}!`,
  );
  const match = matchResourceOf(requestFor(context.context, file), suffix, params);
  return `${match}!=!${loaders.join('')}${resource}&${PARAM.native}`;
}

const cannotPair = (needs: string) =>
  `Vue's style blocks need ${needs} to run on the bundler's native CSS.\n\n` +
  "Upgrade, or use css-loader: { test: /\\.css$/, use: ['style-loader', 'css-loader'] }.";

const noRuleFor = (lang: string) =>
  `No rule compiles \`<style lang="${lang}">\`.\n\n` +
  `Add { test: /\\.${lang}$/, type: 'css/auto', use: '${languageOf(lang) ?? lang}-loader' } to \`module.rules\`.`;

/** Cuts a style block out of its SFC, which vue-loader does on the other stack. */
export function selectBlock(job: SfcJob): Output {
  const { context, query, source } = job;
  const styles = job.parsed?.styles ?? fastParseStyles(source.text) ?? job.parse()?.styles;
  // Rspack rebuilds the old request first, also when an edit has removed its block.
  const { content: code = '', start = 0 } = styles?.[query.index] ?? {};
  if (!context.sourceMap || !code) return { code };
  const editor = new (requireOwn<typeof MagicString.default>('magic-string'))(source.text);
  const options = { source: source.path, includeContent: true, hires: 'boundary' } as const;
  return {
    code,
    map: { ...editor.snip(start, start + code.length).generateMap(options) },
  };
}

/** Does for a block on native CSS what stylePostLoader.js and styleInlineLoader.js of vue-loader 17.4 do. */
export function finishBlock(
  context: Context,
  css: string,
  map?: SourceMap,
): [code: string, map?: SourceMap] {
  const query = parseQuery(context.resourceQuery);
  const id = query.get('id');
  if (id && (query.scoped || css.includes('v-bind'))) {
    const { code, errors, ...result } = vueOf(context).compileStyle!({
      source: css,
      filename: context.resourcePath,
      id: `data-v-${id}`,
      map: context.sourceMap ? map : undefined,
      scoped: query.scoped,
      isProd: context.mode === 'production' || process.env.NODE_ENV === 'production',
    });
    if (errors[0]) throw errors[0];
    [css, map] = [code, result.map && withAbsoluteSources(result.map, context.resourcePath)];
  }
  return query.inline ? [`export default ${JSON.stringify(css)}`] : [css, map];
}
