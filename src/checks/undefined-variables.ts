import type ValueParser from 'postcss-value-parser';
import { type AnyRule, getProvenance, listRules, locateRule, type ReadSource } from '../css/bundle';
import type { SheetModel } from '../css/model';
import { withMixinCall } from '../css/source/mixins';
import type { Finding, Location } from '../diagnostics/finding';
import { nearest } from '../diagnostics/nearest';
import { listOf, text } from '../diagnostics/schema';
import { requireOwn } from '../files/packages';
import { findPackageName } from '../files/paths';
import { memoize } from '../utils/collections';
import { defineCheck, PRIORITY, type WithSeverity } from './check';
import type { BuildFacts } from './facts';

interface Settings {
  /**
   * For `undefinedVariables`: the variables that come from outside the build. `*` is a wildcard.
   * @example ['--brand-*']
   */
  knownVariables?: string[];
}

/**
 * Reports a `var()` that has no fallback, and whose variable nothing in the build sets.
 * @example undefinedVariables: 'warning'
 */
export const undefinedVariables = defineCheck({
  name: 'undefinedVariables',
  summary: 'A `var()` with no fallback that nothing sets.',
  priority: PRIORITY.wrongStyle,
  needs: ['sheets', 'isVariableSetOutsideCss', 'readSource', 'hasFailed'],
  schema: { knownVariables: listOf(text) },
  // Report nothing after a compile error, as the failed module may be what sets a variable.
  find: (facts, settings: WithSeverity<Settings>) =>
    facts.hasFailed ? [] : findUndefinedVariables(facts, settings),
});

/** A `var()` with no fallback. */
interface Use {
  name: string;
  /**
   * For `var(--a, var(--b))`, the use of `--b` is behind `--a`. The browser reads it only if all of
   * these are unset.
   */
  behind: string[];
  rule: AnyRule;
}

/** The variables that a stylesheet sets, and the app's uses in it of those that it does not. */
const readVariables = memoize((sheet: SheetModel) => {
  const set = new Set<string>();
  for (const rule of listRules(sheet)) {
    if ('name' in rule && rule.name === 'property') set.add(rule.params);
    for (const { property } of rule.declarations) if (property.startsWith('--')) set.add(property);
  }
  const uses: Use[] = [];
  for (const rule of listRules(sheet)) {
    if (findPackageName(locateRule(rule).file)) continue;
    for (const { value } of rule.declarations) {
      if (value.match(/--[\w-]+/g)?.every((name) => set.has(name)) ?? true) continue;
      const { nodes } = requireOwn<typeof ValueParser>('postcss-value-parser')(value);
      for (const use of listUses(nodes, [])) if (!set.has(use.name)) uses.push({ ...use, rule });
    }
  }
  return { set, uses };
});

function listUses(nodes: ValueParser.Node[], behind: string[]): Omit<Use, 'rule'>[] {
  return nodes.flatMap((node) => {
    if (node.type !== 'function') return [];
    if (!/^var$/i.test(node.value)) return listUses(node.nodes, behind);
    const [{ value: name = '' } = {}, ...fallback] = node.nodes;
    if (fallback.length > 0) return listUses(fallback, [...behind, name]);
    // A script may write an unusual character as an escape, so only plain names can be searched
    // for.
    return /^--[\w-]+$/.test(name) ? { name, behind } : [];
  });
}

type Facts = Pick<BuildFacts, 'sheets' | 'isVariableSetOutsideCss' | 'readSource'>;

/** Finds each `var()` of the app's own CSS that has no fallback, and whose name nothing sets. */
function findUndefinedVariables(
  { sheets, isVariableSetOutsideCss, readSource }: Facts,
  { severity, knownVariables = [] }: WithSeverity<Settings>,
): Finding[] {
  const set = new Set(sheets.flatMap((sheet) => [...readVariables(sheet).set]));
  const known = knownVariables.map(compileWildcard);
  const fixes = new Map<string, string | undefined>();
  const findFix = (name: string) => {
    if (set.has(name)) return undefined;
    if (!fixes.has(name)) {
      const isSet = known.some((pattern) => pattern.test(name)) || isVariableSetOutsideCss(name);
      fixes.set(name, isSet ? undefined : suggestFix(name, set));
    }
    return fixes.get(name);
  };
  return sheets
    .flatMap((sheet) => readVariables(sheet).uses)
    .flatMap(({ name, behind, rule }) => {
      const fix = behind.every(findFix) && findFix(name);
      const at = fix && locateUse(name, rule, readSource);
      if (!at) return [];
      const { isAllowed, mixinCall } = getProvenance(rule);
      return {
        at,
        severity,
        message: `\`var(${name})\` has no fallback, and nothing in the build sets it`,
        fix: withMixinCall(fix, mixinCall),
        key: { check: 'undefinedVariables', subject: name },
        isAllowed,
      };
    });
}

const compileWildcard = (name: string) =>
  new RegExp(`^(?:--)?${name.replace(/[^\w*-]/g, '\\$&').replaceAll('*', '.*')}$`);

function suggestFix(name: string, set: Set<string>): string {
  // A single typo leaves one half of a name intact. Testing the halves first spares comparing the
  // name with a library's thousands.
  const middle = Math.ceil(name.length / 2);
  const [head, tail] = [name.slice(0, middle), name.slice(middle + 1)];
  const alike = [...set].filter(
    (candidate) =>
      Math.abs(candidate.length - name.length) < 4 &&
      (candidate.startsWith(head) || candidate.endsWith(tail)),
  );
  const near = nearest(name, alike);
  const rest = 'give it a fallback, or list it in `checks.knownVariables` if the page supplies it.';
  return near ? `Did you mean \`${near}\`? If not, set it, ${rest}` : `Set it, ${rest}`;
}

/**
 * Finds the `var()` in the source, or else gives the place of its rule. Undefined if a package's
 * mixin wrote it.
 */
function locateUse(name: string, rule: AnyRule, readSource: ReadSource): Location | undefined {
  const at = locateRule(rule);
  const files = ('selectors' in rule && rule.declaredIn) || [at.file];
  for (const file of files.filter((path) => !findPackageName(path))) {
    const source = readSource(file);
    if (!source) continue;
    const pattern = new RegExp(`var\\(\\s*${name}\\s*\\)`, 'g');
    pattern.lastIndex = file === at.file ? source.offsetAt(at.line ?? 1, at.column ?? 1) : 0;
    const match = pattern.exec(source.text);
    if (match) return { file, ...source.positionAt(match.index) };
  }
  return files.some(findPackageName) ? undefined : at;
}
