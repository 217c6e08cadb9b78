import { longhandsOf } from '../css/properties';
import { inNodeModules } from '../files/paths';
import { compareTexts, groupBy } from '../files/text';
import type { DeclarationFact, RuleFact, SheetFact } from './rules';

/** A rule with the stylesheet that holds it. */
export interface Entry {
  sheet: SheetFact;
  rule: RuleFact;
}

/** Two rules whose winner the layers change. */
export interface Override {
  /** The rule in the stronger layer. It now wins, or with `isImportant` now loses. */
  upper: Entry;
  lower: Entry;
  property: string;
  isImportant: boolean;
  /**
   * `likely`: the selectors suggest a common element. `possible`: they only allow one.
   * `tie`: they are equally specific, so load order used to decide.
   */
  certainty: 'likely' | 'tie' | 'possible';
}

/** No list is read further than this for one rule, so that the work grows only with the CSS. */
const MAX_CANDIDATES = 1500;

export const layerOf = ({ base, own }: RuleFact): string => base ?? own ?? '';

/** Sorts layer names from weakest to strongest, as a browser does after reading `declared`. */
export function sortLayers(names: string[], declared: string[]): string[] {
  const prefixesOf = (name: string) =>
    name ? name.split('.').map((_, index, parts) => parts.slice(0, index + 1).join('.')) : [];
  const order = [...new Set([...declared, ...names].flatMap(prefixesOf))];
  // A layer's own rules beat its sub-layers, and unlayered rules beat all.
  const keyOf = (name: string) =>
    `${prefixesOf(name)
      .map((prefix) => String(order.indexOf(prefix)).padStart(5, '0'))
      .join('')}~`;
  return names.toSorted((a, b) => compareTexts(keyOf(a), keyOf(b)));
}

/** `el-button--primary` is likely to stand on an element with `el-button`. */
const stemsOf = (name: string) =>
  name.includes('__')
    ? [name, name.replace(/--.*/, '')]
    : [name, name.replace(/--.*/, ''), name.replace(/-[^-]*$/, '')];

/** The rules of one layer, by what they set and what they match. The shortest selector, the clearest example, is first. */
class LayerIndex {
  readonly #lists = new Map<string, Entry[]>();

  constructor(entries: Entry[]) {
    for (const entry of entries.sort((a, b) => a.rule.selector.length - b.rule.selector.length)) {
      const { classes, subject, tag, declarations } = entry.rule;
      const keys = [
        ...classes.map((name) => `.${name}`),
        ...subject.flatMap(stemsOf).map((name) => `&${name}`),
        // A class often ends in the name of its tag, as `el-button` does.
        ...[tag, ...subject.map((name) => /[a-z]*$/.exec(name)![0])].map((name) => `<${name}`),
        ...declarations.flatMap(([property, , isImportant]) =>
          longhandsOf(property).map((name) => `${isImportant ? '!' : ':'}${name}`),
        ),
      ];
      for (const key of new Set(keys)) {
        if (!this.#lists.get(key)?.push(entry)) this.#lists.set(key, [entry]);
      }
    }
  }

  has = (className: string): boolean => this.#lists.has(`.${className}`);

  *candidates(keys: string[]): Generator<Entry> {
    for (const key of keys) yield* this.#lists.get(key)?.slice(0, MAX_CANDIDATES) ?? [];
  }
}

const isWholePage = (tag: string | undefined) => tag === 'html' || tag === 'body';

/** The property whose winner changes between two rules, if one element matches both. */
function findConflict(
  upper: RuleFact,
  lower: RuleFact,
  isImportant: boolean,
  withTies: boolean,
): string | undefined {
  if (upper.pseudo !== lower.pseudo || (upper.tag && lower.tag && upper.tag !== lower.tag)) {
    return undefined;
  }
  // Without `layering`, a rule in no layer of its own beats one that has a layer.
  const lead = Number(!lower.own) - Number(!upper.own) || lower.specificity - upper.specificity;
  if (upper.own && lower.own && !upper.base && !lower.base) return undefined;
  if (isImportant ? lower.own || (lead > 0 && !upper.own) : lead < 0 || (lead === 0 && !withTies)) {
    return undefined;
  }

  for (const [property, value, important = false] of upper.declarations) {
    if (important !== isImportant) continue;
    const longhands = longhandsOf(property);
    const differs = ([other, otherValue, otherImportant = false]: DeclarationFact) =>
      otherImportant === isImportant &&
      otherValue !== value &&
      longhandsOf(other).some((name) => longhands.includes(name));
    if (lower.declarations.some(differs)) return property;
  }
  return undefined;
}

/** The most telling rule of a lower layer whose contest with `upper` the layers change. */
function findOverride(
  upper: Entry,
  index: LayerIndex,
  isImportant: boolean,
  withPossible: boolean,
): Override | undefined {
  const { rule } = upper;
  const { subject, classes, tag } = rule;
  const byProperty = rule.declarations
    .filter(([, , important = false]) => important === isImportant)
    .flatMap(([property]) =>
      longhandsOf(property).map((name) => `${isImportant ? '!' : ':'}${name}`),
    );
  if (byProperty.length === 0) return undefined;

  const isClassless = classes.length === 0 && !rule.isConfined;
  const related =
    subject.length > 0
      ? subject.map((name) => `&${name}`)
      : [...classes.map((name) => `.${name}`), ...(isClassless ? [`<${tag}`, ...byProperty] : [])];
  // `html` and `body` seldom have a library's class.
  const isLikely = (lower: RuleFact) =>
    (!isWholePage(tag) || lower.tag === tag) &&
    (subject.length > 0 ||
      isClassless ||
      lower.subject.length === 0 ||
      !classes.includes(lower.subject.at(-1)!));

  const search = (keys: string[], certainty: Override['certainty']): Override | undefined => {
    for (const lower of index.candidates(keys)) {
      if (certainty !== 'possible' && !isLikely(lower.rule)) continue;
      const property = findConflict(rule, lower.rule, isImportant, certainty !== 'likely');
      if (property) return { upper, lower, property, isImportant, certainty };
    }
    return undefined;
  };
  return (
    search(related, 'likely') ??
    (withPossible ? (search(related, 'tie') ?? search(byProperty, 'possible')) : undefined)
  );
}

/** Compares the layers of a build. It keeps its work, so a rebuild compares only what has changed. */
export class OverrideFinder {
  #indexes = new Map<string, { sheets: SheetFact[]; index?: LayerIndex }>();
  readonly #results = new WeakMap<SheetFact, { below: object[]; overrides: Override[] }>();

  /** Without `findsAll`, it finds only what may deserve a warning. */
  constructor(
    private readonly declared: string[],
    private readonly findsAll: boolean,
  ) {}

  find(sheets: SheetFact[]): Override[] {
    const byLayer = groupBy(
      sheets.flatMap((sheet) => layersIn(sheet).map((layer) => ({ layer, sheet }))),
      ({ layer }) => layer,
    );
    const order = sortLayers([...byLayer.keys()], this.declared);
    this.#indexes = new Map(
      order.map((layer) => {
        const now = byLayer.get(layer)!.map(({ sheet }) => sheet);
        const before = this.#indexes.get(layer);
        return [layer, before && isSameList(before.sheets, now) ? before : { sheets: now }];
      }),
    );

    return sheets.flatMap((sheet) => {
      const top = Math.max(0, ...layersIn(sheet).map((layer) => order.indexOf(layer)));
      const below = order.slice(0, top).map((layer) => this.#indexes.get(layer)!);
      const known = this.#results.get(sheet);
      if (known && isSameList(known.below, below)) return known.overrides;
      const overrides = sheet.rules.flatMap((rule) =>
        this.#compare({ sheet, rule }, order.slice(0, order.indexOf(layerOf(rule)))),
      );
      this.#results.set(sheet, { below, overrides });
      return overrides;
    });
  }

  #compare(upper: Entry, below: string[]): Override[] {
    // A package's own file is not the user's to change.
    if (!this.findsAll && isPackage(upper.sheet.file)) return [];
    const indexes = below.map((layer) => this.#indexOf(layer)).reverse();
    const { classes, isConfined } = upper.rule;
    const isOwn = isConfined || !classes.every((name) => indexes.some(({ has }) => has(name)));
    return [false, true].flatMap((isImportant) => {
      if (isOwn && !isImportant && !this.findsAll) return [];
      const found = indexes.flatMap(
        (index) => findOverride(upper, index, isImportant, this.findsAll) ?? [],
      );
      return found.find(({ certainty }) => certainty === 'likely') ?? found[0] ?? [];
    });
  }

  #indexOf(layer: string): LayerIndex {
    const state = this.#indexes.get(layer)!;
    return (state.index ??= new LayerIndex(
      state.sheets.flatMap((sheet) =>
        sheet.rules.filter((rule) => layerOf(rule) === layer).map((rule) => ({ sheet, rule })),
      ),
    ));
  }
}

export const isPackage = (file: string): boolean => inNodeModules(`/${file}`);
const isSameList = (a: object[], b: object[]) =>
  a.length === b.length && a.every((one, index) => one === b[index]);

const layersBySheet = new WeakMap<SheetFact, string[]>();

export function layersIn(sheet: SheetFact): string[] {
  if (!layersBySheet.has(sheet)) layersBySheet.set(sheet, [...new Set(sheet.rules.map(layerOf))]);
  return layersBySheet.get(sheet)!;
}
