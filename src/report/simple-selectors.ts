// The report's page imports this file, so it imports nothing of Node's and no selector parser.

const ATTRIBUTE = /\[(?:"[^"]*"|'[^']*'|[^\]"'])*\]/.source;
const NTH = /:nth-[\w-]+\([^()]*\)/.source;
const NAME = /(?:::?|[.#])?(?:\\[\da-f]{1,6} ?|\\.|[\w\u0080-\uffff-])+/.source;
const SIMPLE_SELECTOR = new RegExp(`${ATTRIBUTE}|${NTH}|${NAME}`, 'gi');

/**
 * Lists the tags, classes, ids, attributes and pseudo-classes of a selector, in a spelling that a
 * minifier or the browser does not change. `A.md\:flex[type="a"]::after` gives `a`, `.md:flex`,
 * `[type=a]` and `:after`.
 */
export const listSimpleSelectors = (selector: string): string[] =>
  (selector.match(SIMPLE_SELECTOR) ?? []).map((simple) => {
    if (simple.startsWith('[')) return simple.replace(/["'\s\\]/g, '');
    if (/^[.#]/.test(simple)) return unescapeName(simple);
    // Drop the argument of `:nth-child()`, as minifiers respell it: `even` becomes `2n`.
    return simple.replace(/^::/, ':').replace(/\(.*/s, '').toLowerCase();
  });

const unescapeName = (name: string) =>
  name.replace(/\\(?:([\da-f]{1,6}) ?|(.))/gi, (_, hex?: string, character?: string) =>
    hex ? String.fromCodePoint(Math.min(parseInt(hex, 16), 0x10ffff)) : character!,
  );
