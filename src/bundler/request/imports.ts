import path from 'node:path';
import { type ImportGraph, type Resolver, StyleSource, walkImports } from '../../css/imports';
import { remember } from '../../utils/collections';
import { getStyleRules } from '../config/style-rules';
import { type Context, perCompilation } from './context';
import { loadFile } from './files';
import { type ImportKind, resolveImport } from './resolve';
import { withAdditionalData } from './run-loaders';

/** The imports resolved and read in this compilation, as many stylesheets import the same few files. */
const getCache = perCompilation(() => ({
  targets: new Map<string, Promise<string | undefined>>(),
  sources: new Map<string, Promise<StyleSource>>(),
}));

/** Resolves imports as their own loaders would. `isNative` is for the bundler's native CSS. */
export function createResolver(
  context: Context,
  { loadPaths = [], isNative = false }: { loadPaths?: string[]; isNative?: boolean } = {},
): Resolver {
  const { targets, sources } = getCache(context);
  return {
    resolve(url, { file, language }, { isComposition }) {
      const inCss = isNative ? 'native' : isComposition ? 'icss' : 'css';
      const kind: ImportKind = language === 'css' ? inCss : language;
      const directory = path.dirname(file);
      return remember(targets, `${kind} ${directory} ${url}`, () =>
        resolveImport(context, kind, directory, url, loadPaths),
      );
    },
    read: (file, { lang }) =>
      remember(sources, file, async () =>
        StyleSource.fromFile(await loadFile(context, file), lang),
      ),
  };
}

export interface SourceGraph extends ImportGraph {
  /**
   * The text that the preprocessor's loader puts before the stylesheet, such as `additionalData`.
   */
  added: StyleSource[];
}

/**
 * Finds every file that a stylesheet imports, directly or through options like `additionalData`.
 */
export async function walkSourceImports(context: Context, own: StyleSource): Promise<SourceGraph> {
  const { file, text, lang, language } = own;
  const added: StyleSource[] = [];
  const loadPaths: string[] = [];
  for (const preprocessor of getStyleRules(context).preprocessors) {
    if (preprocessor.language !== language) continue;
    const { paths, imports, variables } = readSettings(context, preprocessor.settings);
    const whole = await withAdditionalData(context, preprocessor.additionalData, text);
    const source = new StyleSource(file, whole.replace(text, ''), lang);
    source.imports.push(...imports.map((url) => ({ url, offset: 0 })));
    // A variable from options such as Less's `globalVars` may hide a `v-bind()` or an `@import`.
    // Add an import that cannot be resolved, so that callers know the graph is incomplete.
    if (/v-bind|@import/.test(variables)) source.imports.push({ url: undefined, offset: 0 });
    loadPaths.push(...paths);
    added.push(source);
  }
  return { added, ...(await walkImports([own, ...added], createResolver(context, { loadPaths }))) };
}

/** The load paths, implicit imports and variables among the options of Sass, Less or Stylus. */
function readSettings(context: Context, settings: unknown) {
  const given =
    typeof settings === 'function'
      ? (settings as (context: Context) => unknown)(context)
      : settings;
  const options = (given ?? {}) as Record<string, unknown>;
  const strings = (...names: string[]) =>
    names.flatMap((name) => options[name] ?? []).filter((value) => typeof value === 'string');
  return {
    paths: strings('loadPaths', 'includePaths', 'paths', 'include').map((folder) =>
      path.resolve(folder),
    ),
    imports: strings('import'),
    variables: JSON.stringify([options.globalVars, options.modifyVars, options.define]),
  };
}
