import type { Compiler, RuleSetRule } from 'webpack';
import { hash } from '../../text/hash';
import { detectPreprocessor, isVuePitcher, type LoaderOptions, readOptions } from './loaders';

export interface Use {
  loader: string;
  options?: string | LoaderOptions;
  ident?: string;
}

export type Rules = Compiler['options']['module']['rules'];

/** Returns a rule's new loaders, or undefined to leave the rule as it is. */
export type UseEdit = (uses: Use[], rule: RuleSetRule) => Use[] | undefined;

export const isRule = (rule: unknown): rule is RuleSetRule =>
  typeof rule === 'object' && rule !== null;

function toUses(use: unknown): Use[] {
  const items = [use].flat(Infinity).filter(Boolean) as (string | Use)[];
  return items.map((item) => (typeof item === 'string' ? { loader: item } : item));
}

/** A rule's loaders, apart from those that a function gives. */
export function listUses(rule: RuleSetRule): Use[] {
  const { loader, options, use } = rule;
  return toUses(loader ? { loader, options } : use).filter((item) => typeof item !== 'function');
}

export const hasUseFunction = ({ use }: RuleSetRule): boolean =>
  [use].flat().some((item) => typeof item === 'function');

export const isNativeCss = ({ type }: RuleSetRule): boolean => !!type?.startsWith('css');

export const useOptions = ({ loader, options }: Use): LoaderOptions =>
  readOptions(options ?? /\?.*/s.exec(loader)?.[0]);

/** Every rule, through `oneOf` and `rules`. */
export function allRules(rules: Rules | undefined): RuleSetRule[] {
  return (rules ?? [])
    .filter(isRule)
    .flatMap((rule) => [rule, ...allRules(rule.oneOf), ...allRules(rule.rules)]);
}

/**
 * Maps each rule, nested ones too. `map` gets a copy, as another compiler may share the user's
 * objects.
 */
export function mapRules<List extends Rules>(
  rules: List,
  map: (rule: RuleSetRule) => RuleSetRule,
): List {
  return rules.map((rule) => {
    if (!isRule(rule)) return rule;
    const copy = { ...rule };
    if (rule.oneOf) copy.oneOf = mapRules(rule.oneOf, map);
    if (rule.rules) copy.rules = mapRules(rule.rules, map);
    return map(copy);
  }) as List;
}

/** Copies the rules with their loaders edited. */
export function editRules(rules: Rules, edit: UseEdit): Rules {
  return mapRules(rules, (rule) => {
    const use = hasUseFunction(rule) ? editLater(rule, edit) : edit(listUses(rule), rule);
    if (!use) return rule;
    delete rule.loader;
    delete rule.options;
    return { ...rule, use };
  });
}

function editLater(rule: RuleSetRule, edit: UseEdit): (data: unknown) => Use[] {
  return (data) => {
    const call = (item: unknown) =>
      typeof item === 'function' ? (item as (data: unknown) => unknown)(data) : item;
    const uses = toUses([rule.use].flat().map(call));
    return edit(uses, rule) ?? uses;
  };
}

/**
 * Inserts rules right after the rule of Vue's pitcher, so that their loaders run after all the
 * user's.
 */
export function addOutermost(rules: Rules, ...added: RuleSetRule[]): Rules {
  const isPitcher = (rule: unknown) =>
    isRule(rule) && isVuePitcher(listUses(rule)[0]?.loader ?? '');
  return rules.toSpliced(rules.findIndex(isPitcher) + 1, 0, ...added);
}

/**
 * Copies an entry of `use` with new options. VueLoaderPlugin clones each rule, and the entry must
 * get the same ident in both, or Vue's pitcher runs the loader twice.
 */
export const withOtherOptions = (use: Use, purpose: string, options: LoaderOptions): Use => ({
  loader: use.loader.split('?', 1)[0]!,
  options,
  ident: `${use.ident ?? hash(JSON.stringify([useOptions(use), detectPreprocessor(use.loader)]), 6)}.${purpose}`,
});

/** Raises css-loader's `importLoaders` by the number of loaders that we insert on its right. */
export function raiseImportLoaders(use: Use, by: number): Use {
  const count = Number(useOptions(use).importLoaders ?? 0);
  if (!count) return use;
  const raise = (query: string) => query.replace(/(importLoaders\W+)\d+/, `$1${count + by}`);
  const { loader, options } = use;
  if (!options) return { ...use, loader: raise(loader) };
  return {
    ...use,
    options:
      typeof options === 'string' ? raise(options) : { ...options, importLoaders: count + by },
  };
}

/** Whether a rule's `test` takes a file. Its other conditions are not looked at. */
export function passesTest(test: unknown, file: string): boolean {
  if (typeof test === 'string') return file.startsWith(test);
  if (typeof test === 'function') return Boolean((test as (file: string) => unknown)(file));
  if (Array.isArray(test)) return test.some((condition) => passesTest(condition, file));
  if (typeof test !== 'object' || test === null) return false;
  if ('source' in test) return file.search(test as RegExp) !== -1;
  const { and = [], or, not } = test as { and?: unknown[]; or?: unknown[]; not?: unknown };
  return (
    and.every((condition) => passesTest(condition, file)) &&
    (!or || passesTest(or, file)) &&
    !passesTest(not, file)
  );
}

/**
 * Copies a rule with its loaders replaced by a choice: the first rule in `oneOf` that matches a
 * request.
 */
export function branch(rule: RuleSetRule, oneOf: RuleSetRule[]): RuleSetRule {
  const copy = { ...rule, use: [], rules: [{ oneOf }, ...(rule.rules ?? [])] };
  delete copy.loader;
  delete copy.options;
  return copy;
}
