import type { AtRule, Node, Root, Rule } from 'postcss';
import type { Place } from '../files/source-file';
import { groupBy } from '../files/text';
import { isKeyframes, offsetOf, postcss } from './stylesheet';
import { classNames, COMMENT, STRING } from './tokens';

/** A stylesheet at some step of its compile, which can tell where the user wrote each part of it. */
export interface Stage {
  root: Root;
  /** With `isFileEnough`, the place may be another on the same line. */
  placeOf: (offset: number, isFileEnough?: boolean) => Place | undefined;
}

type MakeStage = () => Promise<Stage | undefined>;
type Block = Rule | AtRule;

/** Where one selector of a compiled rule, or an at-rule, was written. */
export class Origin {
  #place?: Place;
  #declarations?: (Place | undefined)[];

  constructor(
    private readonly stage: Stage,
    readonly node: Block,
    private readonly index: number,
  ) {}

  /** The selector as this stage has it, which no minifier has rewritten. */
  get selector(): string {
    return selectorsOf(this.node)[this.index] ?? '';
  }

  get place(): Place | undefined {
    return (this.#place ??= this.#findPlace());
  }

  #findPlace(): Place | undefined {
    const { node, stage, index } = this;
    const first = stage.placeOf(offsetOf(node));
    if (!first || node.type !== 'rule') return first;
    // Less maps each part of a nested selector by itself, and the last part is the rule's own.
    const last = stage.placeOf(offsetOf(node) + node.selector.length - 1);
    const isNested = last && (last.offset !== first.offset || last.source !== first.source);
    const start = isNested ? startOfList(last) : first;
    const places = selectorPlaces(start);
    if (places.length === node.selectors.length) return places[index];
    // Nesting multiplies lists, and then only the last name can tell which selector is meant.
    const name = /[.#]?[\w-]+(?=\W*$)/.exec(this.selector)?.[0] ?? '';
    const hasName = ({ source, offset }: Place) =>
      source.text
        .slice(offset, offset + 200)
        .split(/[,{]/, 1)[0]!
        .includes(name);
    return places.slice(0, 100).find(hasName) ?? places[0];
  }

  get declarationPlaces(): Place[] {
    return this.#findDeclarations().filter((place) => !!place);
  }

  get declarationFiles(): string[] {
    return [...new Set(this.declarationPlaces.map(({ source }) => source.path))];
  }

  get isComplete(): boolean {
    return !!this.place && !this.#findDeclarations().includes(undefined);
  }

  #findDeclarations(): (Place | undefined)[] {
    const { node, stage } = this;
    return (this.#declarations ??= (node.nodes ?? [])
      .filter(({ type }) => type === 'decl')
      .map((one) => stage.placeOf(offsetOf(one), true)));
  }

  /** The place in a file that `takes` accepts. A library's mixin may write the selector round the user's declarations. */
  placeIn(takes: (file: string, place: Place) => boolean): Place | undefined {
    const { place } = this;
    if (place && takes(place.source.path, place)) return place;
    const own = this.declarationPlaces.find((one) => takes(one.source.path, one));
    return own && startOfList(own.source.at(own.source.text.lastIndexOf('{', own.offset)));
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
    /** For a rule that a stage has, but cannot place. */
    private readonly makeExactStage?: MakeStage,
  ) {
    this.#real = indexBlocks(root);
  }

  /** More than one if a minifier has merged rules, and none if no stage has the rule. */
  async find(node: Block, index = 0): Promise<Origin[]> {
    const found = await this.#match(node, index, this.makeStages);
    if (!this.makeExactStage || found.every(({ isComplete }) => isComplete)) return found;
    const exact = await this.#match(node, index, [this.makeExactStage]);
    return exact.length > 0 ? exact : found;
  }

  async #match(node: Block, index: number, makeStages: MakeStage[]): Promise<Origin[]> {
    const key = keyOf(node, index);
    const equals = this.#real.get(key) ?? [];
    const turn = equals.findIndex((one) => one.node === node && one.index === index);
    let latest: ReturnType<typeof indexStage> | undefined;
    for (const make of makeStages) {
      if (!this.#stages.has(make)) {
        this.#stages.set(
          make,
          make().then((one) => one && indexStage(one)),
        );
      }
      const stage = await this.#stages.get(make);
      const found = stage?.byKey.get(key);
      if (found?.length === equals.length) return [found[turn]!];
      latest = stage ?? latest;
    }
    const selector = selectorsOf(node)[index] ?? '';
    const withClassesOf = (one: string) => latest?.byClasses().get(classKeyOf(one));
    const similar =
      latest?.byKey.get(key) ??
      withClassesOf(selector) ??
      unwrapList(selector).flatMap(
        (one) => latest?.byKey.get(normalizeSelector(one)) ?? withClassesOf(one) ?? [],
      );
    const properties = new Set(propertiesOf(node));
    const overlapping = similar.filter((one) =>
      propertiesOf(one.node).some((name) => properties.has(name)),
    );
    return overlapping.length > 0 ? overlapping : similar;
  }
}

const selectorsOf = (node: Block) =>
  node.type === 'rule' ? node.selectors : [`@${node.name} ${node.params}`];
const propertiesOf = ({ nodes = [] }: Block) =>
  nodes.flatMap((one) => (one.type === 'decl' ? one.prop : []));
const classKeyOf = (selector: string) =>
  classNames(selector).join(' ') || /^[^:[]*/.exec(normalizeSelector(selector))![0];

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

function keyOf(node: Block, index: number): string {
  let key = normalizeSelector(selectorsOf(node)[index] ?? '');
  for (let parent: Node | undefined = node.parent; parent; parent = parent.parent) {
    if (parent.type === 'rule') key += `{${normalizeSelector((parent as Rule).selector)}`;
  }
  return key;
}

function indexBlocks(root: Root): Map<string, { node: Block; index: number }[]> {
  const entries: { node: Block; index: number }[] = [];
  root.walk((node) => {
    if ((node.type !== 'rule' && node.type !== 'atrule') || isKeyframes(node.parent)) return;
    for (const index of selectorsOf(node).keys()) entries.push({ node, index });
  });
  return groupBy(entries, ({ node, index }) => keyOf(node, index));
}

function indexStage(stage: Stage) {
  const byKey = new Map<string, Origin[]>();
  for (const [key, list] of indexBlocks(stage.root)) {
    byKey.set(
      key,
      list.map(({ node, index }) => new Origin(stage, node, index)),
    );
  }
  let byClasses: Map<string, Origin[]> | undefined;
  return {
    byKey,
    byClasses: () =>
      (byClasses ??= groupBy([...byKey.values()].flat(), ({ selector }) => classKeyOf(selector))),
  };
}

/** The start of the selector list that `place` is in. */
function startOfList({ source, offset }: Place): Place {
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
function selectorPlaces({ source, offset }: Place): Place[] {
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
