import path from 'node:path';
import { type Language, languageOf, languageOfFile } from '../css/language';
import { isRemote } from '../css/references';
import { blankComments, STRING } from '../css/tokens';
import type { SourceFile } from '../files/source-file';
import { findCalls, mayHaveCalls } from './calls';
import { mayRunBinding, type Part, splitMixins } from './mixins';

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

const findImports = (text: string) =>
  [...text.matchAll(STATEMENTS)]
    .flatMap((match) => match.slice(1).join('').match(TARGETS) ?? [])
    .map((target) =>
      target
        .replace(/^url\(|\)$/gi, '')
        .trim()
        .replace(/^["']|["']$/g, ''),
    )
    .filter((url) => !isRemote(url) || url.startsWith('pkg:'))
    .map((url) => (/[{*$]/.test(url) ? undefined : url));

/** What the text of a stylesheet shows before it is compiled. In doubt it reports a binding or an import. */
export class SourceOutline {
  readonly language: Language;
  readonly mentionsBinding: boolean;
  /** Has a `v-bind-m` of its own, beside any of Vue's `v-bind`. */
  readonly mentionsOurs: boolean;
  /** Undefined stands for an import whose target only the preprocessor knows. */
  readonly imports: (string | undefined)[];
  #parts?: Part[];

  /** `lang` is as on a block. */
  constructor(
    readonly source: string,
    readonly lang = 'css',
  ) {
    this.language = languageOf(lang) ?? 'css';
    const isCss = this.language === 'css';
    const interesting = /v-bind/i.test(source) || mayImport(source);
    const text = interesting ? blankComments(source, !isCss) : '';
    const calls = isCss && mayHaveCalls(text) ? findCalls(text) : [];
    this.imports = findImports(text);
    // A preprocessor can make a call from a string, or from pieces.
    this.mentionsBinding = isCss ? calls.length > 0 : /v-bind/i.test(text);
    this.mentionsOurs = isCss ? calls.some(({ plain }) => !plain) : /v-bind(?!\s*\()/i.test(text);
  }

  /** `otherwise` serves a file whose name tells no language. */
  static ofFile({ path: file, text }: SourceFile, otherwise?: string): SourceOutline {
    return new SourceOutline(text, languageOfFile(file) ? path.extname(file).slice(1) : otherwise);
  }

  get parts(): Part[] {
    const whole = () => [{ binds: this.mentionsBinding, includes: [] }];
    return (this.#parts ??= this.lang === 'scss' ? splitMixins(this.source) : whole());
  }
}

/** Whether a block may get a binding from what it pulls in. An SCSS mixin that it never includes does not count. */
export function bindsThrough(block: SourceOutline, pulledIn: SourceOutline[]): boolean {
  if (!pulledIn.some(({ mentionsBinding }) => mentionsBinding)) return false;
  if ([block, ...pulledIn].some(({ lang }) => lang !== 'scss' && lang !== 'css')) return true;
  const own = block.parts.map((part) => ({ ...part, binds: false }));
  return mayRunBinding([...own, ...pulledIn.flatMap(({ parts }) => parts)]);
}
