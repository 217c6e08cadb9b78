import type { StyleSource } from '../css/imports';
import { blankComments } from '../css/tokens';
import { findCalls } from './calls';
import { mayRunBinding, type Part, splitMixins } from './mixins';

/** The text of a stylesheet without its comments, or nothing if it cannot hold a binding. */
const readCode = ({ text, language }: StyleSource) =>
  /v-bind/i.test(text) ? blankComments(text, language !== 'css') : '';

/** Whether a source may have a `v-bind-m`. A preprocessor can make one from a string, or from pieces. */
export const mentionsOwnBinding = (source: StyleSource): boolean =>
  source.language === 'css'
    ? findCalls(readCode(source)).some(({ plain }) => !plain)
    : /v-bind(?!\s*\()/i.test(readCode(source));

const partsBySource = new WeakMap<StyleSource, Part[]>();

/** The mixins of a source, and the rest of it. Only SCSS is split. */
function readParts(source: StyleSource): Part[] {
  if (!partsBySource.has(source)) {
    const code = readCode(source);
    const binds = source.language === 'css' ? findCalls(code).length > 0 : /v-bind/i.test(code);
    partsBySource.set(
      source,
      source.lang === 'scss' ? splitMixins(source.text) : [{ binds, includes: [] }],
    );
  }
  return partsBySource.get(source)!;
}

/** Whether a block may get a binding from what it pulls in. An SCSS mixin that it never includes does not count. */
export function bindsThrough(block: StyleSource, pulledIn: StyleSource[]): boolean {
  const mayBind = (one: StyleSource) =>
    /v-bind/i.test(one.text) && readParts(one).some(({ binds }) => binds);
  if (!pulledIn.some(mayBind)) return false;
  if ([block, ...pulledIn].some(({ lang }) => lang !== 'scss' && lang !== 'css')) return true;
  const own = readParts(block).map((part) => ({ ...part, binds: false }));
  return mayRunBinding([...own, ...pulledIn.flatMap(readParts)]);
}
