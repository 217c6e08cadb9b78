import { MAX_SIZE } from '../diagnostics/limits';

export interface StyleText {
  content: string;
  start: number;
  lang: string | undefined;
}

const OPENING = /<style((?:[ \t\r\n]+[\w-]+(?:="[\w .-]*"|='[\w .-]*')?){0,20})[ \t\r\n]*>/y;
const CLOSING = '</style>';

/**
 * Reads the style blocks of an ordinary SFC without Vue's parser: they stand last, and none has a `src`.
 * Nothing else closes after the first, so none is in a comment, a script or a template.
 * Any other SFC is left to Vue's parser.
 */
export function fastParseStyles(text: string): StyleText[] | undefined {
  const first = text.search(/<style/i);
  if (first === -1) return [];
  if (text.length > MAX_SIZE) return undefined;

  const styles: StyleText[] = [];
  for (let at = first; at !== -1;) {
    OPENING.lastIndex = at;
    const attributes = OPENING.exec(text)?.[1];
    const end = text.indexOf(CLOSING, at);
    if (attributes === undefined || end === -1 || /\ssrc\b/.test(attributes)) return undefined;
    const content = text.slice(OPENING.lastIndex, end);
    if (/<|-->/.test(content)) return undefined;
    const lang = /\slang=["']([^"']+)/.exec(attributes)?.[1];
    // Vue leaves an empty block out.
    if (/\S/.test(content)) styles.push({ content, start: OPENING.lastIndex, lang });

    at = text.indexOf('<', end + 1);
    if (/\S/.test(text.slice(end + CLOSING.length, at === -1 ? undefined : at))) return undefined;
  }
  return styles;
}
