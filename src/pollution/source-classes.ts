import { INTERPOLATED } from '../css/source/mask';
import { getOutline, type Statement } from '../css/source/outline';
import { splitSelectors } from '../css/source/selectors';
import { classNames } from '../css/tokens';
import { MAX_DEPTH } from '../diagnostics/limits';
import type { SourceFile } from '../text/source-file';

/** An `&` that the rest of a name follows, as in `&-suffix`. */
const JOINED_PARENT = new RegExp(`&(?=[\\w${INTERPOLATED}-])`, 'g');
/** Nested lists multiply, and no real stylesheet comes near this many. */
const MAX_ENDINGS = 1000;

/**
 * The classes named in Sass, Less or Stylus source, with `&-suffix` resolved. It finds what
 * compiling misses: a partial that does not compile alone, or a class that only has children.
 */
export function sourceClasses(source: SourceFile): Set<string> {
  const names = new Set<string>();
  /** For each block, the classes that its selectors end in, to which a nested `&-suffix` is added. */
  const blocks = new Map<Statement | undefined, { endings: string[]; depth: number }>();
  for (const statement of getOutline(source).statements) {
    if (!statement.hasBody) continue;
    const { endings: parents = [], depth = 0 } = blocks.get(statement.parent) ?? {};
    const endings = statement.kind === 'rule' ? readRule(statement, parents) : parents;
    blocks.set(statement, { endings: depth < MAX_DEPTH ? endings : [], depth: depth + 1 });
  }
  return names;

  /** Adds the classes of a rule to `names`, and returns those that its selectors end in. */
  function readRule(rule: Statement, parents: string[]): string[] {
    const endings = new Set<string>();
    for (const { text } of splitSelectors(rule)) {
      const resolve = (parent: string) => text.replace(JOINED_PARENT, () => `.${parent}`);
      for (const selector of text.match(JOINED_PARENT) ? parents.map(resolve) : [text]) {
        const classes = classNames(selector);
        for (const name of classes) if (!name.includes(INTERPOLATED)) names.add(name);
        if (classes.length > 0 && selector.endsWith(classes.at(-1)!)) endings.add(classes.at(-1)!);
      }
      if (text.endsWith('&')) for (const parent of parents) endings.add(parent);
    }
    return [...endings].slice(0, MAX_ENDINGS);
  }
}
