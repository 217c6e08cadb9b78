export interface Edit {
  start: number;
  end: number;
  text: string;
}

export const insertAt = (offset: number, text: string): Edit => ({
  start: offset,
  end: offset,
  text,
});

/**
 * Applies edits that do not overlap. Two inserts at the same offset keep their order in the list.
 */
export function applyEdits(text: string, edits: Edit[]): string {
  let result = '';
  let done = 0;
  for (const edit of edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    result += text.slice(done, edit.start) + edit.text;
    done = edit.end;
  }
  return result + text.slice(done);
}

/** Returns only the newlines in `text`. */
export const lineBreaks = (text: string): string =>
  text.includes('\n') ? text.replace(/[^\n]+/g, '') : '';

/**
 * Pads `text` with newlines until it has as many as `original`, so that later line numbers hold.
 */
export const keepLines = (text: string, original: string): string =>
  text + lineBreaks(original).slice(lineBreaks(text).length);
