import { splitWords } from './bound-names';
import type { Mentions } from './model';

const WORD = /[\w\u00a1-\uffff-]+/g;
/** Only the comments that are plain to see without parsing: `//` in a URL or a regular expression is none. */
const COMMENT =
  /^[ \t]*(?:\/\/.*|\/\*[^]*?(?:\*\/|$(?![^])))|[ \t]\/\/ [^'"`\n]*$|<!--[^'"`]*?-->/gm;
const HTML_NAMES = /(<[a-z][^<>]{0,200}?\s)class=(\\?["'])([^"'`<>\\]*)\2/gi;
const QUOTED = /["'`]([^"'`\n]{1,300})(?=["'`])|^[^"'`\n]*`/gm;
/** What follows the start of a name: a `${`, or the end of a string to which something is added. */
const JOINS_ON = /\$\{|["'`]\s*(?:\+|\.concat\()/y;
/** What stands before the end of a name: the `}` of a `${}`, or the start of a string. */
const JOINED_TO = /[}"'`]/;
/** `` `${block}-${part}` `` and `parts.join('__')` make names of which no string shows the seam. */
const BARE_SEAM = /\}([-_]{1,2})\$\{|(?:\+\s*|join\(|concat\([\w.]+,\s*)["'`]([-_]{1,2})["'`]/g;

/** Finds all that may be a class or an id in a script, a page or a data file, without parsing it. */
export function readMentions(source: string): Mentions {
  const inHtml: string[] = [];
  const text = source
    .replace(COMMENT, '')
    // In a string, `\nfoo` holds the word `foo`.
    .replace(/\\[nrt]/g, ' ')
    .replace(HTML_NAMES, (whole, start: string, _, classes: string) => {
      if (/[${}+]/.test(classes)) return whole;
      inHtml.push(...splitWords(classes).map((name) => `.${name}`));
      return start;
    });

  const words = new Set<string>();
  const prefixes = new Set<string>();
  const suffixes = new Set<string>();
  for (const { 0: word, index } of text.matchAll(WORD)) {
    words.add(word);
    const end = index + word.length;
    if (!/[$"'`]/.test(text[end] ?? '') && !/^[-_]/.test(word)) continue;
    if (/^[-_]+$/.test(word)) continue;
    JOINS_ON.lastIndex = end;
    const endsString = /["'`]/.test(text[end] ?? '');
    if (JOINS_ON.test(text) || (endsString && /[-_]$/.test(word))) prefixes.add(word);
    if (/^[-_]/.test(word) && JOINED_TO.test(text[index - 1] ?? '')) suffixes.add(word);
  }

  const quoted = new Set<string>();
  const seams = new Set(Array.from(text.matchAll(BARE_SEAM), (match) => match[1] ?? match[2]!));
  // The text between two strings is taken for a string too, unless it looks like code.
  for (const [whole, content = whole] of text.matchAll(QUOTED)) {
    const plain = content.replace(/\$\{[^}]*\}?|^[^{]*\}/g, ' ');
    if (/[=;(){}]|: /.test(plain)) continue;
    for (const word of plain.match(WORD) ?? []) quoted.add(word);
    if (/^[a-z][\w-]*$/i.test(content)) for (const seam of seams) prefixes.add(content + seam);
  }
  return {
    words: [...words],
    quoted: [...quoted],
    inHtml: [...new Set(inHtml)],
    prefixes: [...prefixes],
    suffixes: [...suffixes],
  };
}
