import type { AtRule, Root, Rule } from 'postcss';
import type { Place } from '../text/source-file';
import { groupBy, memoize, remember } from '../utils/collections';
import { resolveSelectors } from './nesting';
import { getOffset, isKeyframes, postcss } from './stylesheet';
import { classNames, COMMENT, STRING } from './tokens';

/** A stylesheet at some step of its compile, which can tell where the user wrote each part of it. */
export interface Stage {
  root: Root;
  /** With `isFileEnough`, the place may be another on the same line. */
  findPlace: (offset: number, isFileEnough?: boolean) => Place | undefined;
}

type MakeStage = () => Promise<Stage | undefined>;
type Block = Rule | AtRule;

/** Where the parts of one rule of a stage were written. Its selectors share this work. */
class BlockPlaces {
  #list?: Place[];
  #declarations?: (Place | undefined)[];

  constructor(
    private readonly stage: Stage,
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
    // Less maps each part of a nested selector by itself, and the last part is the rule's own.
    const last = stage.findPlace(getOffset(node) + node.selector.length - 1);
    const isNested = last && (last.offset !== first.offset || last.source !== first.source);
    return findSelectorStarts(isNested ? findListStart(last) : first);
  }

  get declarations(): (Place | undefined)[] {
    return (this.#declarations ??= (this.node.nodes ?? [])
      .filter(({ type }) => type === 'decl')
      .map((one) => this.stage.findPlace(getOffset(one), true)));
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

  /** The selector as this stage has it, which no minifier has rewritten. */
  get selector(): string {
    return listSelectors(this.node)[this.index] ?? '';
  }

  get place(): Place | undefined {
    const { list } = this.places;
    if (list.length === listSelectors(this.node).length) return list[this.index];
    // Nesting multiplies lists, and then only the last name can tell which selector is meant.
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

  /** The place in a file that `takes` accepts. A library's mixin may write the selector round the user's declarations. */
  placeIn(takes: (file: string, place: Place) => boolean): Place | undefined {
    const { place } = this;
    if (place && takes(place.source.path, place)) return place;
    const own = this.declarationPlaces.find((one) => takes(one.source.path, one));
    return own && findListStart(own.source.at(own.source.text.lastIndexOf('{', own.offset)));
  }
}

/**
 * Traces the rules of the CSS that a build really made. Each is matched, by its selector and by its
 * turn among equal selectors, to a rule of a stage. A stage is made only if those before it fail.
 */
export class Origins {
  readonly #real;
  readonly #stages = new Map<MakeStage, Promise<ReturnType<typeof indexStage> | undefined>>();

  constructor(
    root: Root,
    private readonly makeStages: MakeStage[],
    /** Makes the stage to ask about a rule that another stage has, but cannot place. */
    private readonly makeExactStage?: MakeStage,
  ) {
    this.#real = indexStage({ root, findPlace: () => undefined });
  }

  /** The origins of a selector: several if a minifier has merged rules, and none if no stage has the rule. */
  async find(node: Block, index = 0): Promise<Origin[]> {
    const found = await this.#match(node, index, this.makeStages);
    if (!this.makeExactStage || found.every(({ isComplete }) => isComplete)) return found;
    const exact = await this.#match(node, index, [this.makeExactStage]);
    return exact.length > 0 ? exact : found;
  }

  async #match(node: Block, index: number, makeStages: MakeStage[]): Promise<Origin[]> {
    const key = toKey(node, index);
    const { byKey, turns } = this.#real;
    const turn = turns.get(node)?.[index] ?? 0;
    let latest: ReturnType<typeof indexStage> | undefined;
    for (const make of makeStages) {
      const stage = await remember(this.#stages, make, () =>
        make().then((one) => one && indexStage(one)),
      );
      const found = stage?.byKey.get(key);
      if (found && found.length === byKey.get(key)?.length) return [found[turn]!];
      latest = stage ?? latest;
    }
    if (!latest) return [];
    // A minifier has merged or respelled the rule. It can stem only from one with the same classes.
    const findSimilar = (selector: string) =>
      latest.byKey.get(normalizeSelector(selector)) ?? latest.findByClasses(selector);
    const selector = listSelectors(node)[index] ?? '';
    const similar =
      findSimilar(selector) ?? unwrapList(selector).flatMap((one) => findSimilar(one) ?? []);
    const properties = new Set(listProperties(node));
    const overlapping = similar.filter((one) =>
      listProperties(one.node).some((name) => properties.has(name)),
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
  nodes.flatMap((one) => (one.type === 'decl' ? one.prop : []));
const toKey = (node: Block, index: number) => normalizeSelector(listSelectors(node)[index] ?? '');
const toClassKey = (selector: string) =>
  classNames(selector).join(' ') || /^[^:[]*/.exec(normalizeSelector(selector))![0];

/** PostCSS splits a list again for each read of `selectors`. */
const splitList = memoize((node: Block) => (node.type === 'rule' ? node.selectors : []));

/** One selector of a rule with its nesting resolved, and as it stands in the rule. */
export function spellSelector(
  node: Block,
  index: number,
): { selector: string; writtenSelector: string } {
  return {
    selector: listSelectors(node)[index] ?? '',
    writtenSelector: splitList(node)[index] ?? '',
  };
}

/** Lightning CSS wraps a list in `:is()` when a target browser lacks one of its pseudo-classes. */
function unwrapList(selector: string): string[] {
  const list = /^:(?:is|-webkit-any|-moz-any)\((.*)\)$/s.exec(selector)?.[1];
  return list ? postcss().list.comma(list) : [];
}

/** One spelling for the forms of a selector that formatters and minifiers turn into each other. */
export const normalizeSelector = (selector: string): string =>
  selector
    .trim()
    .replace(/\s+/g, ' ')
    .replace(/ ?([>+~,]) ?|["']/g, '$1')
    .replace(/::(?=before|after|first-l)/g, ':');

/** Each selector and at-rule of a tree by its key, and its turn among those with that key. */
function indexStage(stage: Stage) {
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
    byClasses ??= groupBy([...byKey.values()].flat(), (one) => toClassKey(one.selector));
    return byClasses.get(toClassKey(selector));
  };
  return { byKey, turns, findByClasses };
}

/** The start of the selector list that `place` is in. */
function findListStart({ source, offset }: Place): Place {
  const { text } = source;
  let start = offset;
  for (let index = offset - 1; index >= 0; index--) {
    const character = text[index]!;
    if (character === '}' || character === '{') {
      const open = text.lastIndexOf('{', index);
      const isInterpolation = /^[#@]\{[^}]*$/.test(
        text.slice(open - 1, index + (open === index ? 1 : 0)),
      );
      if (!isInterpolation) break;
    } else if (character === ';' || text.endsWith('*/', index + 1)) {
      break;
    } else if (
      character === '\n' &&
      !text
        .slice(Math.max(index - 80, 0), index)
        .trimEnd()
        .endsWith(',')
    ) {
      break;
    }
    if (/\S/.test(character)) start = index;
  }
  return source.at(start);
}

const LIST_TOKENS = new RegExp(`${STRING}|${COMMENT}|[#@]\\{[^}]*\\}|[(),{;]|\\n`, 'g');

/** Where each selector starts in the list that is written at `place`. */
function findSelectorStarts({ source, offset }: Place): Place[] {
  const afterComma = new RegExp(`(?:\\s+|${COMMENT}|//.*)*`, 'y');
  const places = [source.at(offset)];
  let depth = 0;
  LIST_TOKENS.lastIndex = offset;
  for (let match; (match = LIST_TOKENS.exec(source.text));) {
    if (match[0] === '(' || match[0] === ')') depth += match[0] === '(' ? 1 : -1;
    else if (match[0] === '{' || match[0] === ';' || (match[0] === '\n' && depth === 0)) break;
    else if (match[0] === ',' && depth === 0) {
      afterComma.lastIndex = LIST_TOKENS.lastIndex;
      afterComma.exec(source.text);
      places.push(source.at((LIST_TOKENS.lastIndex = afterComma.lastIndex)));
    }
  }
  return places;
}
