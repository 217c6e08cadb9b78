import { blankComments, classNames, STRINGS_AND_URLS } from '../css/tokens';
import { MAX_DEPTH } from '../diagnostics/limits';

const INTERPOLATION = /[#@]\{[^{}]*\}/g;
/** Stands for text that only the preprocessor knows. */
const UNKNOWN = '\uffff';

/**
 * The classes named in Sass, Less or Stylus source, with `&-suffix` resolved. It finds what
 * compiling misses: a partial that does not compile alone, or a class that only has children.
 */
export function sourceClasses(source: string, indented: boolean): Set<string> {
  let text = blankComments(source, true)
    .replace(STRINGS_AND_URLS, '""')
    .replace(INTERPOLATION, UNKNOWN);
  if (indented) text = text.replace(/(?<=[\w-])\{[^{}:\n]*\}/g, UNKNOWN);

  const names = new Set<string>();
  /** For each open block, the classes that its selectors end in. */
  const open: string[][] = [];
  for (const header of indented ? indentedHeaders(text) : bracedHeaders(text)) {
    open.length = header.depth;
    const parents = open.at(-1) ?? [];
    // An at-rule, a property or a mixin leaves the parent as it is.
    if (
      /^[@$+=]\S|^[.#]?[\w-]+\s*\(|^[\w-]+:(?:\s|$)/.test(header.text.replace(/^@at-root\s+/, ''))
    ) {
      open.push(parents);
      continue;
    }
    const endings = new Set<string>();
    for (const selector of header.text.split(',').map((one) => one.trim())) {
      const resolve = (parent: string) => selector.replace(/&(?=[\w\uffff-])/g, () => `.${parent}`);
      for (const resolved of /&[\w\uffff-]/.test(selector) ? parents.map(resolve) : [selector]) {
        const classes = classNames(resolved);
        for (const name of classes) if (!name.includes(UNKNOWN)) names.add(name);
        if (classes.length > 0 && resolved.endsWith(classes.at(-1)!)) endings.add(classes.at(-1)!);
      }
      if (selector.endsWith('&')) for (const parent of parents) endings.add(parent);
    }
    // Lists within lists multiply, and no real stylesheet comes near this bound.
    open.push(header.depth < MAX_DEPTH ? [...endings].slice(0, 1000) : []);
  }
  return names;
}

interface Header {
  text: string;
  depth: number;
}

function* bracedHeaders(text: string): Generator<Header> {
  let depth = 0;
  let start = 0;
  for (const { 0: mark, index } of text.matchAll(/[{};]/g)) {
    if (mark === '{') yield { text: text.slice(start, index).trim(), depth: depth++ };
    if (mark === '}') depth = Math.max(depth - 1, 0);
    start = index + 1;
  }
}

/** A line is a header if the next is indented further, or if it is one of a list that ends so. */
function* indentedHeaders(text: string): Generator<Header> {
  const lines = text
    .replace(/^([ \t]*)([^{}\n]*)\{(?=[ \t]*\S)/gm, '$1$2\n$1 ')
    .split('\n')
    .map((line) => ({ indent: line.search(/\S/), text: line.replace(/[{}]/g, '').trim() }))
    .filter((line) => line.text);
  const indents: number[] = [];
  let list: string[] = [];
  for (const [index, { indent, text }] of lines.entries()) {
    while (indents.length > 0 && indents.at(-1)! >= indent) indents.pop();
    const next = lines[index + 1]?.indent ?? -1;
    if (next > indent) {
      yield { text: [...list, text].join(','), depth: indents.length };
      indents.push(indent);
    }
    if (next === indent && /^[.&]|,$/.test(text)) list.push(text);
    else list = [];
  }
}
