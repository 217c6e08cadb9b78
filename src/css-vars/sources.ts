import type { Language } from '../css/language';
import { isRemote } from '../css/references';
import { blankComments, STRING } from '../css/tokens';
import { findCalls, mayHaveCalls } from './calls';

/** What the text of a stylesheet shows before it is compiled. It errs towards more. */
export interface Outline {
  mentionsBinding: boolean;
  /** Has a `v-bind-m` of its own, beside any of Vue's `v-bind`. */
  mentionsOurs: boolean;
  /** Undefined stands for an import whose target only the preprocessor knows. */
  imports: (string | undefined)[];
}

export const mayImport = (text: string): boolean =>
  /@(?:import|use|forward|require)\b|load-css|\bcompose|@value/i.test(text);

const TARGET = `(?:${STRING}|url\\([^)\\n]*\\)|[^\\s;,"']+)`;
const STATEMENTS = new RegExp(
  `@(?:import|require)\\b\\s*(?:\\([\\w\\s,]*\\)\\s*)?(${TARGET}(?:\\s*,\\s*(?!\\()${TARGET})*)` +
    `|(?:@use\\b|@forward\\b|load-css\\((?:\\s*\\$url:)?)\\s*(${TARGET})` +
    `|\\bfrom\\s+(${STRING})|@value\\s+[\\w-]+:\\s*(["'][^"'\\n]+\\.[a-z]{3,7}["'])|${STRING}`,
  'gi',
);

export function outline(source: string, language: Language): Outline {
  const interesting = /v-bind/i.test(source) || mayImport(source);
  const text = interesting ? blankComments(source, language !== 'css') : '';
  const imports = [...text.matchAll(STATEMENTS)]
    .flatMap((match) => match.slice(1).join('').match(new RegExp(TARGET, 'gi')) ?? [])
    .map((target) =>
      target
        .replace(/^url\(|\)$/gi, '')
        .trim()
        .replace(/^["']|["']$/g, ''),
    )
    .filter((url) => !isRemote(url) || url.startsWith('pkg:'))
    .map((url) => (/[{*$]/.test(url) ? undefined : url));
  // A preprocessor can make a call from a string, or from pieces.
  const pieced = language !== 'css' && /v-bind(?:-m)?(?!-m|\s*\()/i.test(text);
  const counts = (pattern: RegExp, ours: boolean) =>
    language === 'css'
      ? mayHaveCalls(text) && findCalls(text).some(({ plain }) => !ours || !plain)
      : pattern.test(text);
  return {
    mentionsBinding: pieced || counts(/v-bind/i, false),
    mentionsOurs: pieced || counts(/v-bind-m/i, true),
    imports,
  };
}
