import path from 'node:path';
import type { SourceFile } from '../text/source-file';
import { detectLanguage, type Language, parseLang } from './language';
import { findReferences, isRemote, mayHaveReferences } from './references';
import { getOffset, type Stylesheet } from './stylesheet';
import { blankComments, STRING } from './tokens';

/** One stylesheet that another names. */
export interface Import {
  /** Undefined if only the preprocessor knows it, as with an interpolated name. */
  url: string | undefined;
  /** Where the import statement starts. */
  offset: number;
  /** It is a `from` of CSS Modules, which css-loader resolves in a way of its own. */
  isComposition?: boolean;
}

export const mayImport = (text: string): boolean =>
  /@(?:import|use|forward|require)\b|load-css|\bcompose|@value/i.test(text);

const TARGET = `(?:${STRING}|url\\([^)\\n]*\\)|[^\\s;,"']+)`;
const TARGETS = new RegExp(TARGET, 'gi');
const STATEMENTS = new RegExp(
  `@(?:import|require)\\b\\s*(?:\\([\\w\\s,]*\\)\\s*)?(${TARGET}(?:\\s*,\\s*(?!\\()${TARGET})*)` +
    `|(?:@use\\b|@forward\\b|load-css\\((?:\\s*\\$url:)?)\\s*(${TARGET})` +
    `|\\bfrom\\s+(${STRING})|@value\\s+[\\w-]+:\\s*(["'][^"'\\n]+\\.[a-z]{3,7}["'])|${STRING}`,
  'gi',
);

/** The text of a stylesheet or of a style block in any of the five syntaxes, and what it imports. */
export class StyleSource {
  readonly language: Language;
  readonly imports: Import[] = [];

  /** `lang` is as on a block. */
  constructor(
    readonly file: string,
    readonly text: string,
    readonly lang = 'css',
  ) {
    this.language = parseLang(lang) ?? 'css';
    if (!mayImport(text)) return;
    for (const match of blankComments(text, this.language !== 'css').matchAll(STATEMENTS)) {
      const isComposition = !!(match[3] ?? match[4]);
      for (const target of match.slice(1).join('').match(TARGETS) ?? []) {
        const url = target
          .replace(/^url\(|\)$/gi, '')
          .trim()
          .replace(/^["']|["']$/g, '');
        if (!this.#isBundled(url)) continue;
        const isComputed = /[{*$]/.test(url);
        this.imports.push({
          url: isComputed ? undefined : url,
          offset: match.index,
          isComposition,
        });
      }
    }
  }

  /** `otherwise` is the `lang` of a file whose name tells none. */
  static fromFile({ path: file, text }: SourceFile, otherwise?: string): StyleSource {
    return new StyleSource(
      file,
      text,
      detectLanguage(file) ? path.extname(file).slice(1) : otherwise,
    );
  }

  /** The imports of compiled CSS, which its syntax tree tells exactly. */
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

  /** A preprocessor's loader resolves `#name` through the `imports` of package.json. */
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

/** Yields each answer of the resolver and takes back its value, so that a caller may await it or not. */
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

/** Follows the imports of some stylesheets to their end. */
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
