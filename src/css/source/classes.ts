import { MAX_DEPTH } from '../../diagnostics/limits';
import type { Place, SourceFile } from '../../text/source-file';
import { memoize } from '../../utils/collections';
import { classNames } from '../tokens';
import { INTERPOLATED } from './mask';
import { getOutline, listStatementsAt, type Statement } from './outline';
import { isExtend } from './reuse';
import { splitSelectors } from './selectors';

/** A class in a selector of a source file. */
interface WrittenClass {
  name: string;
  /** Where the selector starts. */
  start: number;
}

/** An `&` that the rest of a name follows, as in `&-suffix`. */
const JOINED_PARENT = new RegExp(`&(?=[\\w${INTERPOLATED}-])`, 'g');
/** Caps the parent classes that `&-suffix` is joined to, as nested selector lists multiply them. */
const MAX_ENDINGS = 1000;

/** The classes in each rule's own selectors, with `&-suffix` resolved and interpolated names left out. */
export const readWrittenClasses = memoize((source: SourceFile): Map<Statement, WrittenClass[]> => {
  const byRule = new Map<Statement, WrittenClass[]>();
  /** For each block, the classes that its selectors end in, to which a nested `&-suffix` is added. */
  const blocks = new Map<Statement | undefined, { endings: string[]; depth: number }>();
  for (const statement of getOutline(source).statements) {
    if (!statement.hasBody) continue;
    const { endings: parents = [], depth = 0 } = blocks.get(statement.parent) ?? {};
    const endings = statement.kind === 'rule' ? readRule(statement, parents) : parents;
    blocks.set(statement, { endings: depth < MAX_DEPTH ? endings : [], depth: depth + 1 });
  }
  return byRule;

  /** Adds a rule to `byRule`, and returns the classes that its selectors end in. */
  function readRule(rule: Statement, parents: string[]): string[] {
    const written: WrittenClass[] = [];
    const endings = new Set<string>();
    for (const { text, start } of splitSelectors(rule)) {
      const resolve = (parent: string) => text.replace(JOINED_PARENT, () => `.${parent}`);
      for (const selector of text.match(JOINED_PARENT) ? parents.map(resolve) : [text]) {
        const classes = classNames(selector);
        for (const name of classes) if (!name.includes(INTERPOLATED)) written.push({ name, start });
        if (classes.length > 0 && selector.endsWith(classes.at(-1)!)) endings.add(classes.at(-1)!);
      }
      if (text.endsWith('&')) for (const parent of parents) endings.add(parent);
    }
    byRule.set(rule, written);
    return [...endings].slice(0, MAX_ENDINGS);
  }
});

/**
 * The classes named in Sass, Less or Stylus source. It finds what compiling misses: a partial that
 * does not compile alone, or a class that only has children.
 */
export const sourceClasses = (source: SourceFile): Set<string> =>
  new Set([...readWrittenClasses(source).values()].flat().map(({ name }) => name));

/** For each class in the selector of a rule that has an `@extend`, the first such selector. */
const listExtenders = memoize((source: SourceFile) => {
  const extenders = new Map<string, Place>();
  for (const statement of getOutline(source).statements.filter(isExtend)) {
    const rule = statement.hasBody ? statement : statement.parent;
    for (const { name, start } of (rule && readWrittenClasses(source).get(rule)) ?? []) {
      if (!extenders.has(name)) extenders.set(name, source.at(start));
    }
  }
  return extenders;
});

/**
 * `.a { @extend .box }` adds `.a` to the rule of `.box`, and the source map then gives that rule as
 * the place of `.a`. Returns the place of the real `.a`, or undefined if `mapped` is right.
 */
export function findExtender(
  className: string,
  mapped: Place,
  sources: SourceFile[],
): Place | undefined {
  const extender = sources.map((source) => listExtenders(source).get(className)).find(Boolean);
  const mayWriteClass = (statement: Statement) =>
    statement.head.includes(INTERPOLATED) ||
    readWrittenClasses(mapped.source)
      .get(statement)
      ?.some(({ name }) => name === className);
  return extender && !listStatementsAt(mapped).some(mayWriteClass) ? extender : undefined;
}
