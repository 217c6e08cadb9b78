import path from 'node:path';
import type { Place, SourceFile } from '../../text/source-file';
import { memoize } from '../../utils/collections';
import { BARE_URL, COMMENT, STRING } from '../tokens';
import { maskSource, type Syntax } from './mask';
import { parseSpans } from './parse';
import type { Span } from './scan';

/** One statement as the user wrote it. Its offsets count from the start of the file. */
export interface Statement {
  /** `mixin` defines one and `call` uses one. `other` is a declaration, variable or at-rule. */
  kind: 'rule' | 'mixin' | 'call' | 'other';
  /** The text before the body, such as a selector list, as `maskSource` leaves it. */
  head: string;
  start: number;
  end: number;
  hasBody: boolean;
  parent: Statement | undefined;
  syntax: Syntax;
}

export interface Comment {
  text: string;
  /** Where the first code after the comment starts. */
  next: number;
}

/** The statements and comments of a stylesheet, or of an SFC's style blocks, before compiling. */
export interface Outline {
  /** In the order of the text, so a block comes before the statements in it. */
  statements: Statement[];
  comments: Comment[];
}

/**
 * Lists a file's statements and comments as written, in any syntax. A syntax error does not throw.
 */
export const getOutline = memoize(({ path: file, text }: SourceFile): Outline => {
  const syntax = SYNTAXES.get(path.extname(file).slice(1).toLowerCase());
  const blocks = syntax ? [] : findStyleBlocks(text);
  // Stylus allows both braces and indents, so it stands in for a syntax that we do not know.
  if (blocks.length === 0) return readOutline(text, syntax ?? 'stylus', 0);
  const outlines = blocks.map(({ content, syntax, start }) => readOutline(content, syntax, start));
  return {
    statements: outlines.flatMap(({ statements }) => statements),
    comments: outlines.flatMap(({ comments }) => comments),
  };
});

/** The statements that enclose a source position, from the innermost outwards. */
export function listStatementsAt({ source, offset }: Place): Statement[] {
  const { statements } = getOutline(source);
  let [low, high] = [0, statements.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (statements[middle]!.start <= offset) low = middle + 1;
    else high = middle;
  }
  const holders: Statement[] = [];
  for (let statement = statements[low - 1]; statement; statement = statement.parent) {
    if (offset < statement.end) holders.push(statement);
  }
  return holders;
}

/** The syntax for each file extension, or `lang` of a style block. */
const SYNTAXES = new Map<string, Syntax>([
  ['css', 'css'],
  ['pcss', 'css'],
  ['postcss', 'css'],
  ['scss', 'scss'],
  ['sass', 'sass'],
  ['less', 'less'],
  ['styl', 'stylus'],
  ['stylus', 'stylus'],
]);

const STYLE_TAGS = /(?<=(?:^|>)[ \t]*)<style\b([^<>]*)>|<\/style\s*>/gm;

/**
 * The `<style>` blocks of an SFC, or of a file that a loader makes one of, such as Markdown. Each
 * closing tag takes the last opening tag before it, as a script may hold `<style>` in a string.
 */
function findStyleBlocks(text: string): { content: string; syntax: Syntax; start: number }[] {
  const tags = [...text.matchAll(STYLE_TAGS)];
  return tags.flatMap(({ 0: tag, 1: attributes, index }, position) => {
    const closing = tags[position + 1];
    if (attributes === undefined || !closing || closing[1] !== undefined) return [];
    const lang = /\slang\s*=\s*["']?(\w+)/.exec(attributes)?.[1]?.toLowerCase() ?? 'css';
    const start = index + tag.length;
    const content = text.slice(start, closing.index);
    return { content, syntax: SYNTAXES.get(lang) ?? 'stylus', start };
  });
}

const COMMENTS = new RegExp(`${STRING}|${BARE_URL}|(${COMMENT}|//.*)`, 'gi');

/** `shift` is where `text` starts in its file. */
function readOutline(text: string, syntax: Syntax, shift: number): Outline {
  const masked = maskSource(text, syntax);
  const statements = new Map<Span | undefined, Statement>();
  for (const span of parseSpans(text, masked, syntax)) {
    const { start, headEnd, end, hasBody, parent } = span;
    const head = masked.slice(start, headEnd).replace(/;$/, '').trimEnd();
    statements.set(span, {
      kind: classify(head, hasBody),
      head,
      start: start + shift,
      end: end + shift,
      hasBody,
      parent: statements.get(parent),
      syntax,
    });
  }
  const comments: Comment[] = [];
  const code = /\S|$/g;
  let next = -1;
  for (const { 1: comment, index } of text.matchAll(COMMENTS)) {
    if (!comment) continue;
    code.lastIndex = index;
    if (next < index) next = code.exec(masked)!.index;
    comments.push({ text: comment, next: next + shift });
  }
  return { statements: [...statements.values()], comments };
}

/**
 * Matches the start of a mixin's definition: `@mixin a` and `=a` in Sass, `.a()` and `@a:` in Less,
 * and `a()` in Stylus.
 */
const DEFINITION = /^(?:@mixin\b|=|[.#][\w-]+\s*\(|@[\w-]+\s*:$|[\w$-]+\()/;
const SASS_CALL = /^(?:@include\b|\+[\w-])/;
/** Matches a mixin call in Less or Stylus: `.a;`, `#space > .a(1)`, `@a()` or `a(1)`. */
const BARE_CALL = /^[.#@$]?[\w-]+(?:[\s>]*\.[\w-]+)*\s*(?:\([^]*\)\s*)?(?:!important)?$/;
/** An at-rule, a variable, or a property that has nested properties, as `font: { size: 1px }`. */
const NOT_A_SELECTOR = /^(?:@(?!at-root\s+\S)|\$|[\w-]+:(?:\s|$))/;

function classify(head: string, hasBody: boolean): Statement['kind'] {
  if (SASS_CALL.test(head)) return 'call';
  if (!hasBody) return BARE_CALL.test(head) ? 'call' : 'other';
  if (DEFINITION.test(head)) return 'mixin';
  return NOT_A_SELECTOR.test(head) ? 'other' : 'rule';
}
