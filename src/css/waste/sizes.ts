import type { AtRule, Container, Rule } from 'postcss';
import { type AnyRule, type BundleChunk, countRuleBytes, listRules } from '../bundle';
import type { Declaration } from '../model';
import { isKeyframes, postcss } from '../stylesheet';

/** CSS without what formatters and minifiers change at will. */
export const simplify = (css: string): string =>
  css.replace(/[\s"']+|(?<![\d.])0(?=\.)|:(?=:)/g, '').toLowerCase();

export interface RuleSize {
  /** What this copy adds to its chunk. Copies that a minifier has merged share one rule's bytes. */
  shipped: number;
  /** What it would take as the only copy. */
  alone: number;
}

export type Measure = (rule: AnyRule, chunk: BundleChunk) => RuleSize;

/** `distinct` leaves out the bytes that repeat an earlier rule. */
type Total = { bytes: number; distinct: number };
/** By selector, or by the name of an at-rule. */
type Totals = Map<string, Total & { seen?: Set<string> }>;

/** `parts` name what a rule sets, under its conditions. */
function addShares(totals: Totals, names: string[], parts: string[], bytes: number): void {
  for (const name of names) {
    if (!totals.has(name)) totals.set(name, { bytes: 0, distinct: 0 });
    const total = totals.get(name)!;
    const seen = (total.seen ??= new Set());
    const fresh = parts.filter((part) => !seen.has(part));
    for (const part of fresh) seen.add(part);
    total.bytes += bytes / names.length;
    total.distinct += (bytes / names.length) * (parts[0] ? fresh.length / parts.length : 1);
  }
}

/** Two `@font-face` rules of a family differ only in their values. */
function listParts(conditions: string, declarations: Declaration[], isAtRule: boolean, owner = '') {
  // Tools respell a media query, as `(max-width: 9px)` to `(width<=9px)`, and keep its numbers.
  const place = conditions.match(/[\d.]+/g)?.join() ?? conditions;
  return isAtRule
    ? [place + declarations.map(({ value }) => value).join()]
    : declarations.map(({ property }) => `${owner}${place} ${property}`);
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

/**
 * Sizes rules by the emitted CSS, as a minifier drops some copies and the bundler inlines fonts.
 * A watch run does not spend that parse on a file that is not minified.
 */
export function createMeasure(isWatching: boolean): Measure {
  const known = new Map<BundleChunk, { emitted: Totals; compiled: Totals }>();
  const readTotals = ({ assets, sheets }: BundleChunk) => {
    const emitted: Totals = new Map();
    const compiled: Totals = new Map();
    for (const { isMinified, read } of assets) {
      if (isMinified || !isWatching) addEmitted(emitted, read());
    }
    for (const sheet of emitted.size > 0 ? sheets : []) {
      // Each CSS Module gets class names of its own, so it repeats no other.
      const owner = sheet.scope.modules === 'local' ? sheet.file + sheet.query : '';
      for (const rule of listRules(sheet)) {
        const conditions = rule.conditions.map(({ params }) => params).join();
        const parts = listParts(conditions, rule.declarations, !('selectors' in rule), owner);
        addShares(compiled, listNames(rule), parts, rule.bytes);
      }
    }
    const [after, before] = [poolUnmatched(emitted, compiled), poolUnmatched(compiled, emitted)];
    if (emitted.size > 0) emitted.set(RENAMED, after);
    return { emitted, compiled: compiled.set(RENAMED, before) };
  };
  return (rule, chunk) => {
    if (!known.has(chunk)) known.set(chunk, readTotals(chunk));
    const { emitted, compiled } = known.get(chunk)!;
    if (emitted.size === 0) return { shipped: countRuleBytes(rule), alone: countRuleBytes(rule) };
    const names = listNames(rule).map((name) => (emitted.has(name) ? name : RENAMED));
    const scale = (key: keyof Total) =>
      names.reduce((sum, name) => sum + emitted.get(name)![key] / compiled.get(name)![key], 0) *
      (rule.bytes / names.length);
    return { shipped: scale('bytes'), alone: scale('distinct') };
  };
}

/** Stands for all the selectors that CSS Modules or a minifier have rewritten, which are sized as one. */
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

function addEmitted(totals: Totals, css: string): void {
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
  try {
    visit(postcss().parse(css, { map: { prev: false } }));
  } catch {
    totals.clear(); // The CSS is broken, so the sizes before minifying have to do.
  }
}
