import path from 'node:path';
import { type Context, perCompilation, remember } from '../../bundler/context';
import { loadFile } from '../../bundler/files';
import { type ImportKind, resolveImport } from '../../bundler/resolve';
import { withAdditionalData } from '../../bundler/run-loaders';
import { styleRulesOf } from '../../bundler/style-rules';
import { bindsThrough, SourceOutline } from '../../css-vars/sources';

/** What a look at the sources of a block shows, without compiling them. */
export interface Inspection {
  /** It has a `v-bind-m`, may pull in a binding, or pulls in something that we could not find. */
  mayBind: boolean;
  /** Something that it pulls in may give it a binding. */
  inImports: boolean;
  files: string[];
}

const outlinesOf = perCompilation(() => new Map<string, SourceOutline>());

/** `file` holds the text of `own`: it is the SFC, or the block's `src`. */
export async function inspectSources(
  context: Context,
  file: string,
  own: SourceOutline,
): Promise<Inspection> {
  const { preprocessors, langsWithUnknownLoaders } = styleRulesOf(context);
  const { source, lang, language } = own;
  const pending = [{ file, outline: own, imports: own.imports }];
  const loadPaths: string[] = [];
  let unsure = langsWithUnknownLoaders.includes(lang);

  for (const preprocessor of preprocessors.filter((one) => one.language === language)) {
    const { additionalData, settings } = preprocessor;
    const { paths, imports, opaque } = readSettings(context, settings);
    const whole = await withAdditionalData(context, additionalData, source);
    const outline = new SourceOutline(whole.replace(source, ''), lang);
    unsure ||= opaque;
    loadPaths.push(...paths);
    pending.push({ file, outline, imports: [...outline.imports, ...imports] });
  }

  const seen = new Set<string>();
  for (const { file, outline: importer, imports } of pending) {
    const directory = path.dirname(file);
    for (const url of new Set(imports)) {
      const target =
        url && (await findImported(context, importer.language, directory, url, loadPaths));
      unsure ||= !target;
      if (!target || seen.has(target)) continue;
      seen.add(target);
      const imported = await loadFile(context, target);
      const outline = remember(outlinesOf(context), target, () =>
        SourceOutline.ofFile(imported, importer.lang),
      );
      pending.push({ file: target, outline, imports: outline.imports });
    }
  }
  const pulledIn = pending.slice(1).map(({ outline }) => outline);
  const inImports = bindsThrough(own, pulledIn);
  return { mayBind: own.mentionsOurs || inImports || unsure, inImports, files: [...seen] };
}

/** The load paths and the implicit imports among the options of Sass, Less or Stylus. */
function readSettings(context: Context, settings: unknown) {
  const given =
    typeof settings === 'function'
      ? (settings as (context: Context) => unknown)(context)
      : settings;
  const options = (given ?? {}) as Record<string, unknown>;
  const strings = (...names: string[]) =>
    names.flatMap((name) => options[name] ?? []).filter((one) => typeof one === 'string');
  const variables = JSON.stringify([options.globalVars, options.modifyVars, options.define]);
  return {
    paths: strings('loadPaths', 'includePaths', 'paths', 'include').map((one) => path.resolve(one)),
    imports: strings('import'),
    opaque: /v-bind|@import/.test(variables),
  };
}

/** The search for bindings resolves an import twice, and a shared file once for each component. */
const targetsOf = perCompilation(() => new Map<string, Promise<string | undefined>>());

export const findImported = (
  context: Context,
  kind: ImportKind,
  directory: string,
  url: string,
  loadPaths?: string[],
): Promise<string | undefined> =>
  remember(targetsOf(context), `${kind} ${directory} ${url}`, () =>
    resolveImport(context, kind, directory, url, loadPaths),
  );
