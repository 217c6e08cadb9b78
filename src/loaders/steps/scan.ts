import path from 'node:path';
import { type Context, perCompilation, remember } from '../../bundler/context';
import { resolveImport } from '../../bundler/resolve';
import { withAdditionalData } from '../../bundler/run-loaders';
import { outline, type Outline } from '../../css-vars/sources';
import { type Language, languageOfFile } from '../../css/language';
import { SourceFile } from '../../files/source-file';
import type { Preprocessor } from './features';

/** What a look at the sources of a block shows, without compiling them. */
export interface Scan {
  /** The block's own text has a `v-bind-m`. */
  inBlock: boolean;
  /** Something that it pulls in has a binding. */
  inImports: boolean;
  /** It pulls in something that we could not find. */
  unsure: boolean;
  files: string[];
}

const cacheOf = perCompilation(() => ({
  outlines: new Map<string, Outline>(),
  targets: new Map<string, Promise<string | undefined>>(),
}));

/** `file` holds `text`: it is the SFC, or the block's `src`. */
export async function scanBlock(
  context: Context,
  file: string,
  text: string,
  language: Language,
  preprocessors: Preprocessor[],
): Promise<Scan> {
  const { outlines, targets } = cacheOf(context);
  const own = outline(text, language);
  const scan: Scan = { inBlock: own.mentionsOurs, inImports: false, unsure: false, files: [] };
  const pending = [{ file, language, imports: own.imports }];
  const loadPaths: string[] = [];

  for (const preprocessor of preprocessors.filter((one) => one.language === language)) {
    const { additionalData, settings, dynamic } = preprocessor;
    scan.unsure ||= dynamic && ![additionalData, settings].some((one) => typeof one === 'function');
    const { paths, imports, opaque } = readSettings(context, settings);
    const whole = await withAdditionalData(context, additionalData, text);
    const added = outline(whole.replace(text, ''), language);
    scan.inImports ||= added.mentionsBinding;
    scan.unsure ||= opaque;
    loadPaths.push(...paths);
    pending.push({ file, language, imports: [...added.imports, ...imports] });
  }

  const seen = new Set<string>();
  for (const importer of pending) {
    const directory = path.dirname(importer.file);
    for (const url of new Set(importer.imports)) {
      const resolve = () => resolveImport(context, importer.language, directory, url!, loadPaths);
      const target =
        url && (await remember(targets, `${importer.language} ${directory} ${url}`, resolve));
      scan.unsure ||= !target;
      if (!target || seen.has(target)) continue;
      seen.add(target);
      const language = languageOfFile(target) ?? importer.language;
      const found = remember(outlines, target, () =>
        outline(SourceFile.read(target).text, language),
      );
      scan.inImports ||= found.mentionsBinding;
      pending.push({ file: target, language, imports: found.imports });
    }
  }
  return { ...scan, files: [...seen] };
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
