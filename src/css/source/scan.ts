/** The extent of one statement in its source. */
export interface Span {
  start: number;
  /** Where the text before the body ends. Without a body, that is the whole statement. */
  headEnd: number;
  end: number;
  hasBody: boolean;
  parent: Span | undefined;
}

/** A word, or a character that can end a statement or keep it open. */
const TOKENS = /[()[\]{};\n]|[^\s()[\]{};]+/g;
/** A line that Stylus joins to the selector below it, as if it ended with a comma. */
const NESTED_SELECTOR =
  /^(?:[.&#>~:*[/^]|\+\s|[a-z][\w-]*(?:$|[.#[]|::?(?:hover|focus|active|before|after)))/i;
/**
 * Matches a selector line outside any rule, where `ul li` cannot be a declaration. It rejects
 * Stylus's `a = 1` and `a()`.
 */
const TOP_SELECTOR = /^(?![\w-]+(?:\(|\s*[?:+-]?=))[\w.#:*[]/;

/**
 * Splits masked source into statements by its braces and semicolons, and with `isIndented` also by
 * its lines and their indents. It accepts any text, and closes at the end whatever is still open.
 */
export function scanSpans(masked: string, isIndented: boolean): Span[] {
  const spans: Span[] = [];
  /** The blocks round the current token. One that a brace opened has no `indent`. */
  const open: { span: Span; indent?: number }[] = [];
  /** The statement whose head is being read. */
  let current: Span | undefined;
  /** The statement that ended with its line, and that a deeper line or a `{` makes a block. */
  let previous: Span | undefined;
  let brackets = 0;
  let lineStart = 0;
  let lastEnd = 0;
  const indents = new Map<Span, number>();

  for (const { 0: token, index } of masked.matchAll(TOKENS)) {
    if (token === '\n') {
      lineStart = index + 1;
      const continues = brackets > 0 || /[,\\]/.test(masked[lastEnd - 1] ?? '');
      if (isIndented && current && !continues) [previous, current] = [current, undefined];
      continue;
    }
    if (token === '{') {
      openBlock(current ?? previous ?? startStatement(index));
    } else if (token === '}') {
      closeIndentedBlocks(0);
      const block = open.pop();
      if (block) block.span.end = index + 1;
      [current, previous, brackets] = [undefined, undefined, 0];
    } else if (token === ';' && brackets === 0) {
      if (current) current.end = index + 1;
      current = previous = undefined;
    } else {
      current ??= startStatement(index);
      current.headEnd = current.end = index + token.length;
      if (token === '(' || token === '[') brackets++;
      if (token === ')' || token === ']') brackets = Math.max(brackets - 1, 0);
    }
    lastEnd = index + token.length;
  }
  for (const { span } of open) span.end = lastEnd;
  return spans;

  function startStatement(start: number): Span {
    const indent = start - lineStart;
    if (isIndented && lastEnd <= lineStart) {
      if (previous && indents.get(previous)! < indent) openBlock(previous, indents.get(previous));
      else closeIndentedBlocks(indent);
    }
    const span = { start, headEnd: start, end: start, hasBody: false, parent: open.at(-1)?.span };
    spans.push(span);
    if (isIndented) indents.set(span, indent);
    return span;
  }

  function openBlock(span: Span, indent?: number): void {
    if (isIndented) joinSelectorLines(span);
    span.hasBody = true;
    open.push({ span, indent });
    // Reset `brackets` too: in Less's `each(@list, { … })` a block opens inside a bracket, which
    // would otherwise keep the block's statements from ending.
    [current, previous, brackets] = [undefined, undefined, 0];
  }

  function closeIndentedBlocks(indent: number): void {
    while ((open.at(-1)?.indent ?? -1) >= indent) open.pop()!.span.end = lastEnd;
  }

  /** Makes the selectors on the lines above `span`, which is the last statement, part of its head. */
  function joinSelectorLines(span: Span): void {
    const selector = span.parent ? NESTED_SELECTOR : TOP_SELECTOR;
    const isSelectorLine = ({ start, headEnd, end, hasBody, parent }: Span) =>
      !hasBody &&
      end === headEnd &&
      parent === span.parent &&
      selector.test(masked.slice(start, end));
    while (spans.length > 1 && isSelectorLine(spans.at(-2)!)) {
      span.start = spans.splice(-2, 1)[0]!.start;
    }
  }
}
