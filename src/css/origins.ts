import type { AtRule, Root, Rule } from 'postcss';
import type { Place } from '../text/source-file';
import { groupBy, memoize, once, remember } from '../utils/collections';
import { resolveSelectors } from './nesting';
import {
  findBlockStart,
  findListStart,
  findSelectorStarts,
  findStartsIn,
} from './source/selectors';
import { getOffset, isKeyframes, postcss } from './stylesheet';
import { classNames } from './tokens';

/**
 * A stylesheet's CSS at one step of compiling, such as after Sass or after PostCSS, with a way to
 * find where each part was written.
 */
export interface Stage {
  root: Root;
  /**
   * Finds where the text at an offset was written. With `isFileEnough`, the caller needs only the
   * right file and line.
   */
  findPlace: (offset: number, isFileEnough?: boolean) => Place | undefined;
}

type MakeStage = () => Promise<Stage | undefined>;
type Block = Rule | AtRule;

/**
 * Where the selectors and declarations of one rule were written. It is worked out once for all the
 * rule's selectors.
 */
class BlockPlaces {
  #list?: Place[];
  #declarations?: (Place | undefined)[];

  constructor(
    readonly stage: Stage,
    readonly node: Block,
  ) {}

  /** The start of each selector in the list that the user wrote. */
  get list(): Place[] {
    return (this.#list ??= this.#findList());
  }

  #findList(): Place[] {
    const { node, stage } = this;
    const first = stage.findPlace(getOffset(node));
    if (!first || node.type !== 'rule') return first ? [first] : [];
    // Most lists are compiled as they were written, and then the source need not be parsed.
    const compiled = node.raws.selector?.raw ?? node.selector;
    if (first.source.text.startsWith(compiled, first.offset)) return findStartsIn(compiled, first);
    // Less's source map points the start of a nested `.a .b` at the parent `.a`, so look up the
    // selector's last character to find the nested rule itself.
    const last = stage.findPlace(getOffset(node) + node.selector.length - 1);
    const isNested = last && (last.offset !== first.offset || last.source !== first.source);
    if (!isNested && !compiled.includes(',')) return [first];
    return findSelectorStarts(isNested ? findListStart(last) : first);
  }

  get declarations(): (Place | undefined)[] {
    return (this.#declarations ??= (this.node.nodes ?? [])
      .filter(({ type }) => type === 'decl')
      .map((declaration) => this.stage.findPlace(getOffset(declaration), true)));
  }
}

/** Where one selector of a compiled rule, or an at-rule, was written. */
export class Origin {
  readonly node: Block;

  constructor(
    private readonly places: BlockPlaces,
    readonly index: number,
  ) {
    this.node = places.node;
  }

  /** The selector as it stood after Sass or PostCSS, before a minifier could rewrite it. */
  get selector(): string {
    return listSelectors(this.node)[this.index] ?? '';
  }

  get place(): Place | undefined {
    const { list } = this.places;
    if (list.length === listSelectors(this.node).length) return list[this.index];
    // `.a, .b { .c, .d {} }` compiles to four selectors from two, so look for the one that has this
    // selector's last name.
    const name = /[.#]?[\w-]+(?=\W*$)/.exec(this.selector)?.[0] ?? '';
    const hasName = ({ source, offset }: Place) =>
      source.text
        .slice(offset, offset + 200)
        .split(/[,{]/, 1)[0]!
        .includes(name);
    return list.slice(0, 100).find(hasName) ?? list[0];
  }

  get declarationPlaces(): Place[] {
    return this.places.declarations.filter((place) => !!place);
  }

  get declarationFiles(): string[] {
    return [...new Set(this.declarationPlaces.map(({ source }) => source.path))];
  }

  get isComplete(): boolean {
    return this.places.list.length > 0 && !this.places.declarations.includes(undefined);
  }

  /**
   * Finds where this rule was written in a file that `takes` accepts: at its selector, or else at
   * the block round a declaration. The two differ when a library's mixin writes the selector round
   * the user's declarations.
   */
  placeIn(takes: (file: string, place: Place) => boolean): Place | undefined {
    const { place } = this;
    if (place && takes(place.source.path, place)) return place;
    const declaration = this.declarationPlaces.find((at) => takes(at.source.path, at));
    return declaration && findBlockStart(declaration);
  }
}

/**
 * Finds where the rules of the compiled CSS were written. It looks each rule up by its selector in
 * an earlier version of the CSS (a `Stage`), such as Sass's output, which can be traced to the
 * source. Making a `Stage` costs a compile, so the next is made only if none so far has the rule.
 */
export class Origins {
  readonly #stages = new Map<MakeStage, Promise<Stage | undefined>>();
  readonly #getRealIndex = once(() => indexStage({ root: this.root, findPlace: () => undefined }));
  /** The source positions of the last rule traced, kept for reuse by its other selectors. */
  #latest?: BlockPlaces;

  constructor(
    private readonly root: Root,
    private readonly makeStages: MakeStage[],
    /**
     * Compiles the CSS again with a complete source map. It is the fallback for a rule that
     * `makeStages` find, but cannot trace to its source.
     */
    private readonly makeExactStage?: MakeStage,
  ) {}

  /**
   * Finds where selector number `index` of a compiled rule was written. There are several results
   * if a minifier has merged rules, and none if the rule cannot be traced.
   */
  async find(node: Block, index = 0): Promise<Origin[]> {
    const found = await this.#match(node, index, this.makeStages);
    if (!this.makeExactStage || found.every(({ isComplete }) => isComplete)) return found;
    const exact = await this.#match(node, index, [this.makeExactStage]);
    return exact.length > 0 ? exact : found;
  }

  async #match(node: Block, index: number, makeStages: MakeStage[]): Promise<Origin[]> {
    let latest: ReturnType<typeof indexStage> | undefined;
    for (const make of makeStages) {
      const stage = await remember(this.#stages, make, make);
      if (!stage) continue;
      // This earlier version of the CSS is the final syntax tree itself, so skip the search.
      if (stage.root === this.root) {
        const isSame = this.#latest?.node === node && this.#latest.stage === stage;
        if (!isSame) this.#latest = new BlockPlaces(stage, node);
        return [new Origin(this.#latest!, index)];
      }
      latest = indexStage(stage);
      const key = toKey(node, index);
      const { byKey, turns } = this.#getRealIndex();
      const found = latest.byKey.get(key);
      if (found && found.length === byKey.get(key)?.length) {
        return [found[turns.get(node)?.[index] ?? 0]!];
      }
    }
    if (!latest) return [];
    // A minifier has merged the rule or changed its spelling, so look for rules with the same
    // classes.
    const findSimilar = (selector: string) =>
      latest.byKey.get(normalizeSelector(selector)) ?? latest.findByClasses(selector);
    const selector = listSelectors(node)[index] ?? '';
    const similar =
      findSimilar(selector) ?? unwrapList(selector).flatMap((inner) => findSimilar(inner) ?? []);
    const properties = new Set(listProperties(node));
    const overlapping = similar.filter((origin) =>
      listProperties(origin.node).some((name) => properties.has(name)),
    );
    return overlapping.length > 0 ? overlapping : similar;
  }
}

/**
 * A rule's selectors with nesting resolved, so that they are the same whether or not a loader has
 * flattened it.
 */
const listSelectors = (node: Block) =>
  node.type === 'rule' ? resolveSelectors(node) : [`@${node.name} ${node.params}`];
const listProperties = ({ nodes = [] }: Block) =>
  nodes.flatMap((child) => (child.type === 'decl' ? child.prop : []));
const toKey = (node: Block, index: number) => normalizeSelector(listSelectors(node)[index] ?? '');
const toClassKey = (selector: string) =>
  classNames(selector).join(' ') || /^[^:[]*/.exec(normalizeSelector(selector))![0];

/** A rule's `selectors`, kept because PostCSS splits the list again for each read. */
const splitList = memoize((node: Block) => (node.type === 'rule' ? node.selectors : []));

/**
 * One selector of a rule in two spellings: `.a:hover` with nesting resolved, and `&:hover` as
 * written.
 */
export function spellSelector(
  node: Block,
  index: number,
): { selector: string; writtenSelector: string } {
  return {
    selector: listSelectors(node)[index] ?? '',
    writtenSelector: splitList(node)[index] ?? '',
  };
}

/**
 * Returns `a` and `b` for `:is(a, b)`. This undoes the wrapping that Lightning CSS adds to a
 * selector list when a target browser lacks one of its pseudo-classes.
 */
function unwrapList(selector: string): string[] {
  const list = /^:(?:is|-webkit-any|-moz-any)\((.*)\)$/s.exec(selector)?.[1];
  return list ? postcss().list.comma(list) : [];
}

/**
 * Normalizes what formatters and minifiers change in a selector: `a > b::before` gives
 * `a>b:before`.
 */
export const normalizeSelector = (selector: string): string =>
  selector
    .trim()
    .replace(/\s+/g, ' ')
    .replace(/ ?([>+~,]) ?|["']/g, '$1')
    .replace(/::(?=before|after|first-l)/g, ':');

/**
 * Indexes the selectors and at-rules of one version of a stylesheet by their text. `turns` numbers
 * the repeats of a selector: the second `.a` in the CSS gets 1.
 */
const indexStage = memoize((stage: Stage) => {
  const byKey = new Map<string, Origin[]>();
  const turns = new Map<Block, number[]>();
  stage.root.walk((node) => {
    if ((node.type !== 'rule' && node.type !== 'atrule') || isKeyframes(node.parent)) return;
    const places = new BlockPlaces(stage, node);
    const addOrigin = (_: string, index: number) =>
      remember(byKey, toKey(node, index), () => []).push(new Origin(places, index)) - 1;
    turns.set(node, listSelectors(node).map(addOrigin));
  });
  let byClasses: Map<string, Origin[]> | undefined;
  const findByClasses = (selector: string) => {
    byClasses ??= groupBy([...byKey.values()].flat(), ({ selector }) => toClassKey(selector));
    return byClasses.get(toClassKey(selector));
  };
  return { byKey, turns, findByClasses };
});
