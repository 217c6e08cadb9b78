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

/** Applies edits that do not overlap. Two at one offset keep their order. */
export function applyEdits(text: string, edits: Edit[]): string {
  let result = '';
  let done = 0;
  for (const edit of edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    result += text.slice(done, edit.start) + edit.text;
    done = edit.end;
  }
  return result + text.slice(done);
}

/** What is left of `text` when only its lines must be kept. */
export const lineBreaks = (text: string): string =>
  text.includes('\n') ? text.replace(/[^\n]+/g, '') : '';

/** Adds to `text` the line breaks that it has fewer than `original`. */
export const keepLines = (text: string, original: string): string =>
  text + lineBreaks(original).slice(lineBreaks(text).length);
