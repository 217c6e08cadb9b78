import type { Scope } from '../../css/model';
import { type Reference, splitConditions } from '../../css/references';
import { decodeUrl } from '../../files/paths';
import { PARAM, parseQuery, type Query } from '../../sfc/query';
import {
  getCompiler,
  getMatchResource,
  getModuleType,
  getParserOptions,
} from '../../workarounds/bundlers-loader-context';
import { isCssLoader, isVueInliner, type LoaderOptions } from '../config/loaders';
import type { ChainLoader, Context } from './context';
import { getLoaderOptions } from './run-loaders';

/**
 * What handles the CSS that our loader returns. `distance` counts the steps in the chain to
 * css-loader.
 */
export type CssHandler =
  | { kind: 'css-loader'; loader: ChainLoader; options: LoaderOptions; distance: number }
  /** `exportType` is the parser's option of that name, where the loader can see it. */
  | { kind: 'native'; exportType?: string }
  /** A custom element, which gets the text as it is. */
  | { kind: 'inline' };

/**
 * Finds what handles the output of the loader at `position` in the chain. Undefined if it is not
 * used as CSS.
 */
export function findCssHandler(
  context: Context,
  position = context.loaderIndex,
): CssHandler | undefined {
  const after = context.loaders.slice(0, position);
  const index = after.findLastIndex(({ path }) => isCssLoader(path));
  const loader = after[index];
  if (loader) {
    const distance = position - index;
    return { kind: 'css-loader', loader, options: getLoaderOptions(loader), distance };
  }
  if (after.some(({ path }) => isVueInliner(path))) return { kind: 'inline' };
  const query = parseQuery(context.resourceQuery);
  if (query.native && query.inline) return { kind: 'inline' };
  const isNative = query.native || getModuleType(context)?.startsWith('css');
  return isNative ? { kind: 'native', exportType: readExportType(context) } : undefined;
}

/**
 * The `exportType` option of the current module's CSS parser. Rspack hides the parser from loaders,
 * so there the option is read from the config's `module.parser`.
 */
function readExportType(context: Context): string | undefined {
  const byType = getCompiler(context)?.options?.module?.parser ?? {};
  const general = byType[getModuleType(context) ?? ''] as { exportType?: string } | undefined;
  return (getParserOptions(context) ?? general)?.exportType;
}

export function wantsSourceMap(context: Context, handler: CssHandler): boolean {
  const option = handler.kind === 'css-loader' ? handler.options.sourceMap : undefined;
  return Boolean(option ?? context.sourceMap);
}

export type AutoTest = (path: string, query: string, fragment: string) => boolean;

export interface ModulesOptions {
  auto?: boolean | RegExp | AutoTest;
  namedExport?: boolean;
  mode?: string | ((path: string, query: string, fragment: string) => string);
  exportLocalsConvention?: unknown;
  getJSON?: unknown;
}

export const modulesOptions = ({ modules }: LoaderOptions): ModulesOptions =>
  typeof modules === 'string' ? { mode: modules } : ((Object(modules) ?? {}) as ModulesOptions);

/**
 * Whether our loader generates this CSS Module's class names, instead of css-loader or the bundler.
 */
export const isRenamedHere = (query: Query, handler: CssHandler): boolean =>
  handler.kind === 'native' && (query.module || query.get(PARAM.composed) !== undefined);

/** Whether the CSS handler treats this stylesheet as a CSS Module, and in which mode. */
export function modulesMode(context: Context, handler: CssHandler): Scope['modules'] {
  const { resourcePath, resourceQuery, resourceFragment } = context;
  const query = parseQuery(resourceQuery);
  if (isRenamedHere(query, handler)) return 'local';
  const file = getMatchResource(context)?.replace(/\?.*/s, '') ?? resourcePath;
  const byName = /\.modules?\.\w+$/i.test(file);
  if (handler.kind === 'inline') return undefined;
  if (handler.kind === 'native') {
    // A probe (our extra request that compiles a block) has the type `javascript/auto`. Treat it as
    // `css/auto`, like the stylesheet that it stands for.
    const type = getModuleType(context)?.replace(/^javascript.*/, 'css/auto');
    if (type === 'css/global') return 'global';
    return type === 'css/module' || (type === 'css/auto' && byName) ? 'local' : undefined;
  }

  const { modules } = handler.options;
  if (modules === false) return undefined;
  const { auto = modules === undefined || undefined } = modulesOptions(handler.options);
  if (auto === true && /\.icss\.\w+$/i.test(file)) return 'global';
  if (auto === false || (auto === true && !byName)) return undefined;
  if (typeof auto === 'function' && !auto(file, resourceQuery, resourceFragment)) return undefined;
  if (typeof auto === 'object' && file.search(auto) === -1) return undefined;
  const name = modeName(context, handler);
  return name === 'global' || name === 'icss' ? 'global' : 'local';
}

/** css-loader's `modules.mode` for this stylesheet. */
export function modeName(context: Context, handler: CssHandler | undefined): string | undefined {
  if (handler?.kind !== 'css-loader') return undefined;
  const { mode } = modulesOptions(handler.options);
  const { resourcePath, resourceQuery, resourceFragment } = context;
  return typeof mode === 'function' ? mode(resourcePath, resourceQuery, resourceFragment) : mode;
}

export type ImportFilter = (url: string, ...more: (string | undefined)[]) => unknown;

export const getImportFilter = ({ import: option }: LoaderOptions): ImportFilter | undefined =>
  (option as { filter?: ImportFilter } | undefined)?.filter;

/**
 * Whether css-loader or native CSS will process an `@import` or a `composes`, and not leave it as
 * text.
 */
export async function handlesImport(
  context: Context,
  handler: CssHandler,
  reference: Reference,
): Promise<boolean> {
  if (!reference.rule) return true;
  if (handler.kind !== 'css-loader') return handler.kind === 'native';
  const filter = getImportFilter(handler.options);
  if (!filter) return handler.options.import !== false;
  // The filter gets the arguments that css-loader 7 gives it.
  // https://github.com/webpack/css-loader/blob/main/src/plugins/postcss-import-parser.js
  const url = decodeUrl(reference.external ? reference.url : reference.url.replace(/^.*!/, ''));
  const { media, supports } = splitConditions(reference);
  const layer = reference.layer?.toLowerCase();
  return Boolean(await filter(url, media, context.resourcePath, supports, layer));
}

/** Whether the bundler's own CSS Modules will rename each `var(--name)` of this stylesheet. */
export function renamesVariables(context: Context, handler: CssHandler): boolean {
  if (handler.kind !== 'native' || modulesMode(context, handler) !== 'local') return false;
  if (isRenamedHere(parseQuery(context.resourceQuery), handler)) return false;
  // webpack 5.114 renames every variable with this option, and Rspack 2.3 only the declared ones.
  // https://github.com/webpack/webpack/blob/main/lib/css/CssParser.js
  return getParserOptions(context)?.dashedIdents ?? false;
}

/**
 * Whether the CSS styles the page. CSS that is exported as a string is usually for a shadow root.
 */
export const isForPage = (handler: CssHandler): boolean =>
  handler.kind === 'css-loader'
    ? (handler.options.exportType ?? 'array') === 'array'
    : handler.kind === 'native' && /^(?:link|style)$/.test(handler.exportType ?? 'link');
