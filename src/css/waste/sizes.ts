import type { AtRule, Container, Rule } from 'postcss';
import { memoize } from '../../utils/collections';
import { type AnyRule, type Bundle, type BundleChunk, countRuleBytes, listRules } from '../bundle';
import type { Declaration, SheetModel } from '../model';
import { isKeyframes, postcss } from '../stylesheet';
import { STRING } from '../tokens';

/**
 * Removes from CSS what formatters and minifiers change: spaces, quotes, leading zeros and case.
 */
export const simplify = (css: string): string =>
  css.replace(/[\s"']+|(?<![\d.])0(?=\.)|:(?=:)/g, '').toLowerCase();

export interface RuleSize {
  /** What this copy adds to its chunk. Copies that a minifier has merged share one rule's bytes. */
  shipped: number;
  /** The bytes that the rule would take if it were the only copy. */
  alone: number;
}

export type Measure = (rule: AnyRule, chunk: BundleChunk) => RuleSize;

/**
 * The bytes of all the rules with one selector. `distinct` leaves out those that repeat an earlier
 * rule.
 */
type Total = { bytes: number; distinct: number };
/** By selector, or by the name of an at-rule. */
type Totals = Map<string, Total & { seen?: string[] | Set<string> }>;

/**
 * Divides a rule's bytes among its selectors. `parts` are from `listParts`, and tell how much of
 * the rule is a repeat.
 */
function addShares(totals: Totals, names: string[], parts: string[], bytes: number): void {
  for (const name of names) {
    const total = totals.get(name);
    // Most selectors occur once, and need no set of their own.
    if (!total) {
      totals.set(name, {
        bytes: bytes / names.length,
        distinct: bytes / names.length,
        seen: parts,
      });
      continue;
    }
    const seen = (total.seen = total.seen instanceof Set ? total.seen : new Set(total.seen));
    const fresh = parts.filter((part) => !seen.has(part));
    for (const part of fresh) seen.add(part);
    total.bytes += bytes / names.length;
    total.distinct += (bytes / names.length) * (parts[0] ? fresh.length / parts.length : 1);
  }
}

/**
 * Names each thing that a rule sets, with the rule's conditions. An at-rule is named by its values,
 * as two `@font-face` rules have the same properties.
 */
function listParts(conditions: string, declarations: Declaration[], isAtRule: boolean, owner = '') {
  // Tools respell a media query, as `(max-width: 9px)` to `(width<=9px)`, and keep its numbers.
  const place = conditions.match(/[\d.]+/g)?.join() ?? conditions;
  return isAtRule
    ? [place + declarations.map(({ value }) => value).join()]
    : declarations.map(({ property }) =>
        owner || place ? `${owner}${place} ${property}` : property,
      );
}

const nameSelector = (text: string) =>
  simplify(text.replace(/\[data-v-[\w-]+\]|::v-deep|>>>|:(?:deep|global|slotted)|[()*]/g, ''));

/** Vue ends the name of a scoped `@keyframes` with the component's id. */
const nameAtRule = (name: string, params: string, declarations: Declaration[]) =>
  simplify(
    `@${name} ${params.replace(/-[\da-f]{8}$/, '')}` +
      (declarations.find(({ property }) => property === 'font-family')?.value ?? ''),
  );

const listNames = (rule: AnyRule) =>
  'selectors' in rule
    ? rule.selectors.map(({ text }) => nameSelector(text))
    : [nameAtRule(rule.name, rule.params, rule.declarations)];

/** The bytes of one chunk's rules in its emitted CSS, and in the rule model. */
interface ChunkTotals {
  emitted: Totals;
  compiled: Totals;
}

/** The last totals of each chunk, under its first stylesheet, for the rebuilds that leave it as it is. */
const latest = new WeakMap<SheetModel, { texts: string[]; totals: ChunkTotals }>();

function readTotals(bundle: Bundle, chunk: BundleChunk): ChunkTotals {
  const texts = chunk.assets.map(({ read }) => read());
  const known = latest.get(chunk.sheets[0]!);
  const isSame =
    known?.texts.length === texts.length &&
    known.texts.every((text, index) => text === texts[index]);
  if (isSame) return known.totals;

  const emitted: Totals = new Map();
  const compiled: Totals = new Map();
  for (const text of texts) addEmitted(emitted, text);
  for (const sheet of emitted.size > 0 ? chunk.sheets : []) {
    const modules = bundle.listModules(sheet).filter(({ chunks }) => chunks.includes(chunk));
    // Each CSS Module gets class names of its own, so it repeats no other.
    const owner = sheet.scope.modules === 'local' ? sheet.file + sheet.query : '';
    for (const rule of modules.flatMap(() => listRules(sheet))) {
      const conditions = rule.conditions.map(({ params }) => params).join();
      const parts = listParts(conditions, rule.declarations, !('selectors' in rule), owner);
      addShares(compiled, listNames(rule), parts, rule.bytes);
    }
  }
  const [after, before] = [poolUnmatched(emitted, compiled), poolUnmatched(compiled, emitted)];
  if (emitted.size > 0) emitted.set(RENAMED, after);
  for (const total of [...emitted.values(), ...compiled.values()]) total.seen = undefined;
  const totals = { emitted, compiled: compiled.set(RENAMED, before) };
  latest.set(chunk.sheets[0]!, { texts, totals });
  return totals;
}

/** Strings are passed over, as an SVG in a `data:` URL may hold a `url()` of its own. */
const FILE_URL = new RegExp(
  `((?:url|image-set)\\((?!\\s*["']?(?:data:|https?:|#|%23)))|${STRING}`,
  'gi',
);

/** Whether a rule names a file that the bundler may write into the CSS as a `data:` URL. */
export const mayInlineFile = ({ declarations }: AnyRule): boolean =>
  declarations.some(
    ({ value }) =>
      /url|image-set/i.test(value) && [...value.matchAll(FILE_URL)].some((match) => match[1]),
  );

/**
 * Sizes rules by the emitted CSS, as a minifier drops some copies and the bundler inlines fonts.
 * A watch run parses CSS that is not minified only for the size of an inlined file.
 */
export function createMeasure(bundle: Bundle, isWatching: boolean): Measure {
  const getTotals = memoize((chunk: BundleChunk) => readTotals(bundle, chunk));
  const hasDataUrl = memoize(({ assets }: BundleChunk) =>
    assets.some(({ read }) => read().includes('data:')),
  );
  return (rule, chunk) => {
    const needsEmitted =
      !isWatching ||
      chunk.assets.some(({ isMinified }) => isMinified) ||
      (mayInlineFile(rule) && hasDataUrl(chunk));
    if (!needsEmitted || getTotals(chunk).emitted.size === 0) {
      return { shipped: countRuleBytes(rule), alone: countRuleBytes(rule) };
    }
    const { emitted, compiled } = getTotals(chunk);
    const names = listNames(rule).map((name) => (emitted.has(name) ? name : RENAMED));
    const scale = (key: keyof Total) =>
      names.reduce((sum, name) => sum + emitted.get(name)![key] / compiled.get(name)![key], 0) *
      (rule.bytes / names.length);
    return { shipped: scale('bytes'), alone: scale('distinct') };
  };
}

/**
 * The key for all the selectors that CSS Modules or a minifier have rewritten. They cannot be
 * matched one by one, so they are sized together.
 */
const RENAMED = '{}';

function poolUnmatched(totals: Totals, others: Totals): Total {
  const pool = { bytes: 0, distinct: 0 };
  for (const [name, { bytes, distinct }] of totals) {
    if (others.has(name)) continue;
    pool.bytes += bytes;
    pool.distinct += distinct;
  }
  return pool;
}

/** How many characters of emitted CSS are parsed at a time. A syntax tree takes 25 times as many bytes. */
const SLICE_LENGTH = 50_000;

/** Parses a CSS file slice by slice. A slice that ends inside a block does not parse, and is tried longer. */
function addEmitted(totals: Totals, css: string): void {
  for (let start = 0, length = SLICE_LENGTH; start < css.length;) {
    const end = css.indexOf('}', start + length) + 1 || css.length;
    const slice = css.slice(start, end);
    try {
      addRules(totals, slice, postcss().parse(slice, { map: { prev: false } }));
      [start, length] = [end, SLICE_LENGTH];
    } catch {
      // If the CSS is broken, the sizes before minifying have to do.
      if (end === css.length) return totals.clear();
      length *= 3;
    }
  }
}

function addRules(totals: Totals, css: string, root: Container): void {
  let end = 0;
  const add = (node: Rule | AtRule, conditions: string) => {
    const declarations: Declaration[] = [];
    node.walkDecls(({ prop, value }) => void declarations.push({ property: prop, value }));
    const names =
      node.type === 'rule'
        ? node.selectors.map(nameSelector)
        : [nameAtRule(node.name, node.params, declarations)];
    // The text since the last rule is that of the `@media` blocks around this one.
    const bytes = Buffer.byteLength(css.slice(end, node.source!.end!.offset));
    addShares(totals, names, listParts(conditions, declarations, node.type !== 'rule'), bytes);
    end = node.source!.end!.offset;
  };
  const visit = ({ nodes = [] }: Container, conditions = '') => {
    for (const node of nodes) {
      if (node.type === 'rule') add(node, conditions);
      else if (node.type !== 'atrule' || !node.nodes) end = node.source?.end?.offset ?? end;
      else if (isKeyframes(node) || node.first?.type === 'decl') add(node, conditions);
      else visit(node, node.name === 'layer' ? conditions : conditions + node.params);
    }
  };
  visit(root);
}
