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

/** By selector, or by the name of an at-rule. */
type Totals = Map<string, { count: number; bytes: number }>;

function addShares(totals: Totals, names: string[], bytes: number): void {
  for (const name of names) {
    const { count = 0, bytes: before = 0 } = totals.get(name) ?? {};
    totals.set(name, { count: count + 1, bytes: before + bytes / names.length });
  }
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
    : [nameAtRule(rule.name, rule.params, rule.name === 'font-face' ? rule.declarations : [])];

/**
 * Sizes rules by the emitted CSS, as a minifier drops some copies and the bundler inlines fonts.
 * A watch run does not spend that parse on a file that is not minified.
 */
export function createMeasure(isWatching: boolean): Measure {
  const known = new Map<BundleChunk, { emitted: Totals; compiled: Totals }>();
  const readTotals = ({ assets, sheets }: BundleChunk) => {
    const [emitted, compiled]: [Totals, Totals] = [new Map(), new Map()];
    for (const { isMinified, read } of assets) {
      if (isMinified || !isWatching) addEmitted(emitted, read());
    }
    for (const rule of emitted.size > 0 ? sheets.flatMap(listRules) : []) {
      addShares(compiled, listNames(rule), rule.bytes);
    }
    return { emitted, compiled };
  };
  return (rule, chunk) => {
    if (!known.has(chunk)) known.set(chunk, readTotals(chunk));
    const { emitted, compiled } = known.get(chunk)!;
    const size = { shipped: 0, alone: 0 };
    const names = emitted.size > 0 ? listNames(rule) : [''];
    for (const name of names) {
      const [after, before] = [emitted.get(name), compiled.get(name)];
      const bytes =
        after && before ? (rule.bytes * after.bytes) / before.bytes : estimateBytes(rule, chunk);
      size.shipped += bytes / names.length;
      size.alone += (bytes / names.length) * (after && before ? before.count / after.count : 1);
    }
    return size;
  };
}

/** For a rule that the emitted CSS has under another selector, as CSS Modules rename theirs. */
function estimateBytes(rule: AnyRule, { assets }: BundleChunk): number {
  if (!assets[0]?.isMinified || !('selectors' in rule)) return countRuleBytes(rule);
  const body = rule.declarations.map(({ property, value }) => `${property}:${value}`).join(';');
  const text = `${rule.selectors.map(({ text }) => text).join()}{${body}}`;
  return countRuleBytes({ ...rule, bytes: text.length });
}

function addEmitted(totals: Totals, css: string): void {
  let end = 0;
  const add = (node: Rule | AtRule, names: string[]) => {
    // The text since the last rule is that of the `@media` blocks around this one.
    addShares(totals, names, Buffer.byteLength(css.slice(end, node.source!.end!.offset)));
    end = node.source!.end!.offset;
  };
  const visit = ({ nodes = [] }: Container) => {
    for (const node of nodes) {
      if (node.type === 'rule') add(node, node.selectors.map(nameSelector));
      else if (node.type !== 'atrule' || !node.nodes) end = node.source?.end?.offset ?? end;
      else if (!isKeyframes(node) && node.first?.type !== 'decl') visit(node);
      else {
        const own = node.nodes.flatMap((one) =>
          one.type === 'decl' ? { property: one.prop, value: one.value } : [],
        );
        add(node, [nameAtRule(node.name, node.params, own)]);
      }
    }
  };
  try {
    visit(postcss().parse(css, { map: { prev: false } }));
  } catch {
    totals.clear(); // The CSS is broken, so the sizes before minifying have to do.
  }
}
