import type { Compound } from '../../css/model';
import { classNames } from '../../css/tokens';
import { memoize, remember } from '../../utils/collections';
import { canApplyTogether } from './conditions';
import { type Contender, readLonghands } from './contenders';

/** A page has one of each, so two rules for it meet. */
export const isPageElement = ({ tag }: Compound): boolean => tag === 'html' || tag === 'body';

const excludes = ({ others = [] }: Compound, other: Compound) =>
  others.some(
    (text) =>
      other.classes.some((name) => text === `:not(.${name})`) ||
      other.others?.some((own) => text === `:not(${own})`),
  );

/** Whether nothing in two rules keeps them from styling one element, which `subject` describes for `own`. */
export function mayMeet(own: Contender, subject: Compound, other: Contender): boolean {
  const fits = (theirs: Compound) =>
    theirs.pseudoElement === subject.pseudoElement &&
    (!theirs.tag || !subject.tag || theirs.tag === subject.tag) &&
    !excludes(subject, theirs) &&
    !excludes(theirs, subject);
  return (
    other.facts.subjects.some(fits) && canApplyTogether(own.rule.conditions, other.rule.conditions)
  );
}

type ListKeys = (one: Contender) => string[];

/** `guessKeys` lists at least the true keys, from a selector's text. Only the rules that it finds are parsed. */
function indexBy(contenders: Contender[], listKeys: ListKeys, guessKeys = listKeys) {
  let guessed: Map<string, Contender[]> | undefined;
  const found = new Map<string, Contender[]>();
  const build = () => {
    const lists = new Map<string, Contender[]>();
    for (const one of contenders) {
      const keys =
        one.selector.facts || /\[\s*class/.test(one.selector.text) ? listKeys : guessKeys;
      for (const key of new Set(keys(one))) remember(lists, key, () => []).push(one);
    }
    return lists;
  };
  return (key: string): Contender[] =>
    remember(found, key, () =>
      ((guessed ??= build()).get(key) ?? []).filter((one) => listKeys(one).includes(key)),
    );
}

const guessClasses = memoize(({ selector }: Contender) => classNames(selector.text));

/** `btn` for `btn-primary`, and `el-button` for `el-button--primary`. */
function listStems(name: string): string[] {
  const [block, modifier] = name.split(/(?<=\w)--/);
  if (modifier) return [block!];
  return [...name.matchAll(/(?<=\w)-/g)].map(({ index }) => name.slice(0, index));
}

const listSubjectClasses = ({ facts }: Contender) =>
  facts.subjects.flatMap(({ classes }) => classes);

/** Finds the rules that one rule competes with. Each index is made when it is first asked. */
export class Rivals {
  readonly withClass;
  readonly withSubjectClass;
  readonly withTag;
  /** The key of an important declaration starts with `!`. */
  readonly withLonghand;
  readonly #withStem;
  readonly #modifies = new Map<string, boolean>();

  constructor(contenders: Contender[]) {
    this.withClass = indexBy(
      contenders,
      (one) => [...one.facts.classes, ...listSubjectClasses(one)],
      guessClasses,
    );
    this.withSubjectClass = indexBy(contenders, listSubjectClasses, guessClasses);
    this.withTag = indexBy(
      contenders,
      ({ facts }) => facts.subjects.flatMap(({ tag }) => tag ?? []),
      ({ selector }) =>
        selector.text
          .toLowerCase()
          .replaceAll(':root', ' html')
          .match(/[\w-]+/g) ?? [],
    );
    this.withLonghand = indexBy(contenders, ({ rule }) =>
      Array.from(readLonghands(rule), ([name, { isImportant }]) =>
        isImportant ? `!${name}` : name,
      ),
    );
    this.#withStem = indexBy(
      contenders,
      (one) => listSubjectClasses(one).flatMap(listStems),
      (one) => guessClasses(one).flatMap(listStems),
    );
  }

  /** The rules whose selectors show that they style an element which `subject` describes. */
  listForSameElement({ facts }: Contender, subject: Compound): Contender[] {
    if (isPageElement(subject)) return this.withTag(subject.tag!);
    // `.table td` and `.table td.active`.
    if (subject.classes.length === 0) {
      return facts.classes
        .flatMap(this.withClass)
        .filter((one) => subject.tag && one.facts.subjects.some(({ tag }) => tag === subject.tag));
    }
    return subject.classes.flatMap((name) => [
      ...this.withSubjectClass(name),
      ...listStems(name).flatMap((stem) =>
        this.#isModifier(name, stem) ? this.withSubjectClass(stem) : [],
      ),
      ...this.#withStem(name).filter((one) =>
        listSubjectClasses(one).some((other) => this.#isModifier(other, name)),
      ),
    ]);
  }

  /**
   * Whether a class stands on the element of the class that it extends, as `btn-primary` does and
   * `card-body` does not. BEM's `--` shows it, as does a selector with both, or a variable that the
   * modifier sets for the rules of its stem.
   */
  #isModifier(name: string, stem: string): boolean {
    if (!listStems(name).includes(stem)) return false;
    return remember(this.#modifies, `${name} ${stem}`, () => {
      const own = this.withSubjectClass(name);
      const variables = new Set(
        own.flatMap(({ rule }) => rule.declarations.map(({ property }) => property)),
      );
      const readsVariable = ({ rule }: Contender) =>
        rule.declarations.some(({ value }) =>
          value.match(/--[\w-]+/g)?.some((one) => variables.has(one)),
        );
      const hasBoth = ({ facts }: Contender) =>
        facts.subjects.some(({ classes }) => classes.includes(name) && classes.includes(stem));
      return (
        name.startsWith(`${stem}--`) ||
        own.some(hasBoth) ||
        this.withSubjectClass(stem).some(readsVariable)
      );
    });
  }
}
