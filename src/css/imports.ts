import path from 'node:path';
import type { SourceFile } from '../text/source-file';
import { detectLanguage, type Language, parseLang } from './language';
import { findReferences, isRemote, mayHaveReferences } from './references';
import { readImports } from './source/imports';
import { getOffset, type Stylesheet } from './stylesheet';

/** One import of a stylesheet: `@import`, `@use`, `composes … from` and the like. */
export interface Import {
  /** Undefined if only the preprocessor knows it, as with an interpolated name. */
  url: string | undefined;
  /** Where the import statement starts. */
  offset: number;
  /**
   * The import is a `composes … from` or `@value … from`, which css-loader resolves differently
   * from `@import`.
   */
  isComposition?: boolean;
}

/** The text of a stylesheet or of a style block in any of the five syntaxes, and what it imports. */
export class StyleSource {
  readonly language: Language;
  readonly imports: Import[] = [];

  /** `lang` is the attribute of a style block, such as `scss`. */
  constructor(
    readonly file: string,
    readonly text: string,
    readonly lang = 'css',
  ) {
    this.language = parseLang(lang) ?? 'css';
    for (const written of readImports(text, this.language !== 'css')) {
      if (!this.#isBundled(written.url)) continue;
      const isComputed = /[{*$]/.test(written.url);
      this.imports.push({ ...written, url: isComputed ? undefined : written.url });
    }
  }

  /** `fallbackLang` applies to a file whose extension names no language. */
  static fromFile({ path: file, text }: SourceFile, fallbackLang?: string): StyleSource {
    return new StyleSource(
      file,
      text,
      detectLanguage(file) ? path.extname(file).slice(1) : fallbackLang,
    );
  }

  /** Reads the imports of compiled CSS from its syntax tree. */
  static fromSheet(sheet: Stylesheet, withCompositions: boolean): StyleSource {
    const source = new StyleSource(sheet.file, '');
    const references = mayHaveReferences(sheet.text)
      ? findReferences(sheet.root, withCompositions)
      : [];
    for (const { url, rule, external } of references) {
      if (!external) {
        source.imports.push({ url, offset: rule ? getOffset(rule) : 0, isComposition: !rule });
      }
    }
    return source;
  }

  /** Whether the build reads the file. A preprocessor's loader resolves `#name` through the `imports` of package.json. */
  #isBundled(url: string): boolean {
    return !isRemote(url) || url.startsWith('pkg:') || (url[0] === '#' && this.language !== 'css');
  }
}

/** Finds and reads the files that stylesheets import, with a bundler or without. */
export interface Resolver {
  resolve: (
    url: string,
    importer: StyleSource,
    statement: Import,
  ) => MaybePromise<string | undefined>;
  read: (file: string, importer: StyleSource) => MaybePromise<StyleSource>;
}

type MaybePromise<T> = T | Promise<T>;

export interface ImportGraph {
  /** Each file that the entries reach, once. */
  imported: StyleSource[];
  /** Every import on the way, breadth first. One that could not be resolved has no `target`. */
  edges: { importer: StyleSource; statement: Import; target?: string }[];
}

/**
 * The walk that `walkImports` and `walkImportsSync` share. It yields each result of the resolver,
 * and the caller passes that back, awaited or not.
 */
function* walk(entries: StyleSource[], resolver: Resolver): Generator<unknown, ImportGraph> {
  const sources = [...entries];
  const edges: ImportGraph['edges'] = [];
  const seen = new Set<string>();
  for (const importer of sources) {
    for (const statement of importer.imports) {
      const { url } = statement;
      const target =
        url && ((yield resolver.resolve(url, importer, statement)) as string | undefined);
      edges.push({ importer, statement, target });
      if (!target || seen.has(target)) continue;
      seen.add(target);
      sources.push((yield resolver.read(target, importer)) as StyleSource);
    }
  }
  return { imported: sources.slice(entries.length), edges };
}

/** Follows the imports of some stylesheets, and the imports of those files in turn. */
export async function walkImports(
  entries: StyleSource[],
  resolver: Resolver,
): Promise<ImportGraph> {
  const steps = walk(entries, resolver);
  let step = steps.next();
  while (!step.done) step = steps.next(await step.value);
  return step.value;
}

/** `walkImports`, for a resolver that returns no promise. */
export function walkImportsSync(entries: StyleSource[], resolver: Resolver): ImportGraph {
  const steps = walk(entries, resolver);
  let step = steps.next();
  while (!step.done) step = steps.next(step.value);
  return step.value;
}
