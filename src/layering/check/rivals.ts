import type { Compound, SheetModel } from '../../css/model';
import { classNames } from '../../css/tokens';
import { memoize, remember } from '../../utils/collections';
import { canApplyTogether } from './conditions';
import { type Contender, listContenders, readLonghands } from './contenders';

/**
 * Whether a selector styles `<html>` or `<body>`. A page has one of each, so any two rules for it
 * compete.
 */
export const isPageElement = ({ tag }: Compound): boolean => tag === 'html' || tag === 'body';

/** Whether a `:not()` of one compound rules out the other, as in `a:not(.on)` and `a.on`. */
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

type ListKeys = (contender: Contender) => string[];
type Index = (sheet: SheetModel) => Map<string, Contender[]>;

/**
 * Makes a cached lookup of selectors by a key, such as a class name. `listKeys` gives a selector's
 * keys, but must parse it. `guessKeys` gives a superset from the text alone, so that only likely
 * matches are parsed.
 */
function defineSearch(listKeys: ListKeys, guessKeys = listKeys) {
  const getIndex: Index = memoize((sheet: SheetModel) => {
    const index = new Map<string, Contender[]>();
    for (const contender of listContenders(sheet)) {
      const { facts, text } = contender.selector;
      const keys = (facts || /\[\s*class/.test(text) ? listKeys : guessKeys)(contender);
      for (const key of new Set(keys)) remember(index, key, () => []).push(contender);
    }
    return index;
  });
  return (sheets: SheetModel[]) => {
    const found = new Map<string, Contender[]>();
    let indexes: ReturnType<Index>[] | undefined;
    return (key: string): Contender[] =>
      remember(found, key, () =>
        (indexes ??= sheets.map(getIndex))
          .filter((index) => index.has(key))
          .flatMap((index) => index.get(key)!)
          .filter((contender) => listKeys(contender).includes(key)),
      );
  };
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

const searchClasses = defineSearch(
  (contender) => [...contender.facts.classes, ...listSubjectClasses(contender)],
  guessClasses,
);
const searchSubjectClasses = defineSearch(listSubjectClasses, guessClasses);
const searchStems = defineSearch(
  (contender) => listSubjectClasses(contender).flatMap(listStems),
  (contender) => guessClasses(contender).flatMap(listStems),
);
const searchTags = defineSearch(
  ({ facts }) => facts.subjects.flatMap(({ tag }) => tag ?? []),
  ({ selector }) =>
    selector.text
      .toLowerCase()
      .replaceAll(':root', ' html')
      .match(/[\w-]+/g) ?? [],
);
const searchLonghands = defineSearch(({ rule }) =>
  Array.from(readLonghands(rule), ([name, { isImportant }]) => (isImportant ? `!${name}` : name)),
);

/** Finds, in some stylesheets, the rules that one rule competes with. */
export class Rivals {
  readonly withClass;
  readonly withSubjectClass;
  readonly withTag;
  /** Finds the rules that set a longhand: pass `color`, or `!color` for `!important` ones. */
  readonly withLonghand;
  readonly #withStem;
  readonly #modifies = new Map<string, boolean>();

  constructor(sheets: SheetModel[]) {
    this.withClass = searchClasses(sheets);
    this.withSubjectClass = searchSubjectClasses(sheets);
    this.withTag = searchTags(sheets);
    this.withLonghand = searchLonghands(sheets);
    this.#withStem = searchStems(sheets);
  }

  /** The rules whose selectors show that they style an element which `subject` describes. */
  listForSameElement({ facts }: Contender, subject: Compound): Contender[] {
    if (isPageElement(subject)) return this.withTag(subject.tag!);
    // The styled element has no class, so look for rules with the same tag and a class in common:
    // `.table td` competes with `.table td.active`.
    if (subject.classes.length === 0) {
      return facts.classes
        .flatMap(this.withClass)
        .filter(
          (rival) => subject.tag && rival.facts.subjects.some(({ tag }) => tag === subject.tag),
        );
    }
    return subject.classes.flatMap((name) => [
      ...this.withSubjectClass(name),
      ...listStems(name).flatMap((stem) =>
        this.#isModifier(name, stem) ? this.withSubjectClass(stem) : [],
      ),
      ...this.#withStem(name).filter((rival) =>
        listSubjectClasses(rival).some((other) => this.#isModifier(other, name)),
      ),
    ]);
  }

  /**
   * Whether the class `name` goes on the same element as `stem`: true for `btn-primary` and `btn`,
   * false for `card-body` and `card`. The evidence is BEM's `--`, a selector with both classes, or
   * a CSS variable that `name` sets and `stem` reads.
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
          value.match(/--[\w-]+/g)?.some((variable) => variables.has(variable)),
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
