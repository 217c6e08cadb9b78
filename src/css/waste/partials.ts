import { formatLocation, type Location } from '../../diagnostics/finding';
import { findPackageName } from '../../files/paths';
import { hash } from '../../text/hash';
import { groupBy, memoize, remember, sum } from '../../utils/collections';
import {
  type AnyRule,
  countRuleBytes,
  getProvenance,
  groupRulesByFile,
  listRules,
  locateRule,
} from '../bundle';
import { findImportChain, type SheetModel } from '../model';
import { mayCallMixin } from '../source/mixins';
import {
  countShipped,
  findOwnImport,
  isGlobal,
  isNegligible,
  type Page,
  sortLocations,
  type Waste,
} from './page';
import { explainPartialFix } from './partial-fix';
import { simplify } from './sizes';

/** One compiled copy of a partial's rule. Each stylesheet that imports the partial has its own. */
interface Copy {
  /** Equal for all copies that were compiled from the same source rule. */
  id: string;
  sheet: SheetModel;
  rule: AnyRule;
  file: string;
}

const identified = new WeakMap<AnyRule[], Map<AnyRule, Copy>>();

/** Gives an id to each of some rules that one stylesheet has from one file. */
function identifyRules(sheet: SheetModel, file: string, rules: AnyRule[]): Map<AnyRule, Copy> {
  if (identified.has(rules)) return identified.get(rules)!;
  const copies = new Map<AnyRule, Copy>();
  const turnsByText = new Map<string, Map<unknown, number>>();
  for (const rule of rules) {
    const head =
      'selectors' in rule ? rule.selectors.map(({ text }) => text) : [rule.name, rule.params];
    const text = simplify(JSON.stringify([head, rule.conditions, rule.declarations]));
    // A rule with `v-bind()` must be compiled for each component.
    if (text.includes('v-bind')) continue;
    // A file may write one rule twice, and those are not copies of each other.
    const turns = remember(turnsByText, text, () => new Map<unknown, number>());
    const turn = remember(turns, getPlaceKey(rule), () => turns.size);
    copies.set(rule, { id: `${turn} ${hash(file + text, 16)}`, sheet, rule, file });
  }
  identified.set(rules, copies);
  return copies;
}

/** Equal for two rules of one file only if they were written at the same line and column. */
function getPlaceKey(rule: AnyRule): unknown {
  const { line, column } = locateRule(rule);
  return line ? `${line}:${column}` : rule;
}

/** The rules whose place gave more than one rule, as when a stylesheet imports their file twice. */
const listRulesAtSharedPlaces = memoize((rules: AnyRule[]) =>
  [...groupBy(rules, getPlaceKey).values()].filter(({ length }) => length > 1).flat(),
);

/** The files whose rules another stylesheet may have too. A block's own rules are in no other. */
const listImportedFiles = (sheet: SheetModel) =>
  [...groupRulesByFile(sheet)].filter(([file]) => !sheet.block || file !== sheet.file);

/** The rules of a stylesheet that may be copies, in its order. Most files are in one stylesheet, once. */
function listCandidates(sheet: SheetModel, isShared: (file: string) => boolean): Copy[] {
  const files = listImportedFiles(sheet).map(([file, all]) => {
    const rules = isShared(file) ? all : listRulesAtSharedPlaces(all);
    return { file, rules };
  });
  if (files.every(({ rules }) => rules.length === 0)) return [];
  const copies = new Map(files.map(({ file, rules }) => [file, identifyRules(sheet, file, rules)]));
  return listRules(sheet).flatMap((rule) => copies.get(locateRule(rule).file)?.get(rule) ?? []);
}

/** Finds the files that are compiled into several stylesheets, or several times into one. */
export function findRepeatedPartials(page: Page): Waste[] {
  const sheets = [...page.sheets.keys()].filter(({ file }) => !findPackageName(file));
  if (sheets.length === 0) return [];
  let known = latestCauses.get(sheets[0]!);
  if (
    known?.sheets.length !== sheets.length ||
    known.sheets.some((sheet, index) => sheet !== sheets[index])
  ) {
    known = { sheets, causes: findCauses(page, sheets) };
    latestCauses.set(sheets[0]!, known);
  }
  const { causes } = known;
  const repeatedRules = new Set(causes.flat(2).map(({ rule }) => rule));
  const parts = causes
    .filter((rules) => !isNegligible(page, rules.flat()))
    .map((rules) => readPart(page, rules));
  // `@extend` makes a file's rules differ between its importers, so they may come as several parts.
  const identify = ({ name, copies: [first, ...others] }: Part) =>
    others.every(({ sheet }) => sheet === first!.sheet)
      ? `${sheets.indexOf(first!.sheet)} ${name}`
      : name;
  return [...groupBy(parts, identify).values()].map((own) =>
    describeParts(page, own, (rule) => repeatedRules.has(rule)),
  );
}

/** The repeated rules that all came through the same imports, each as the list of its copies. */
type Cause = Copy[][];

/** Each page's last result, under its first stylesheet, for the rebuilds that change no CSS. */
const latestCauses = new WeakMap<SheetModel, { sheets: SheetModel[]; causes: Cause[] }>();

function findCauses(page: Page, sheets: SheetModel[]): Cause[] {
  const holders = groupBy(sheets.flatMap(listImportedFiles), ([file]) => file);
  const isShared = (file: string) => holders.get(file)!.length > 1;
  const candidates = sheets.map((sheet) => listCandidates(sheet, isShared));
  const all = groupBy(candidates.flat(), ({ id }) => id);
  const imported = candidates.flatMap((own) => {
    const copies = own.filter(({ id }) => all.get(id)!.length > 1);
    // `dropMixinOutput` needs the order of the CSS, and the model has that only within rules and
    // within at-rules.
    const lists = groupBy(copies, ({ rule }) => 'selectors' in rule).values();
    return [...lists].flatMap((list) => dropMixinOutput(page, list));
  });
  const repeated = [...groupBy(imported, ({ id }) => id).values()].filter((list) => list[1]);
  const nameImports = (copies: Copy[]) =>
    copies.map(({ sheet, file }) => findStatement(sheet, file).id).join();
  return [...groupBy(repeated, nameImports).values()];
}

const callsNoMixin = new WeakMap<SheetModel, boolean>();

/**
 * Drops the rules of mixins that a stylesheet calls itself, as no moved import would save those. A
 * mixin's rule is kept, as a rule of an imported file, if that file must have made the call: the
 * rule stands between two of that file's rules, or beside a rule of the mixin's own package, or the
 * stylesheet calls no mixin.
 */
function dropMixinOutput({ bundle: { readSource } }: Page, copies: Copy[]): Copy[] {
  const isPlain = copies
    .map(({ rule }) => getProvenance(rule).mixin)
    .map((mixin) => !mixin || !!mixin.calledAt);
  if (!isPlain.includes(false)) return copies;
  const { sheet } = copies[0]!;
  const callsNone = remember(callsNoMixin, sheet, () => {
    const source = readSource(sheet.file);
    return !!source && !mayCallMixin(source);
  });
  const plain = copies.filter((_, index) => isPlain[index]);
  let passed = 0;
  return copies.flatMap((copy, index) => {
    if (isPlain[index]) return plain[passed++]!;
    const [before, after] = [plain[passed - 1], plain[passed]];
    const name = findPackageName(copy.file);
    const caller =
      [before, after].find(
        (neighbor) => name && neighbor && findPackageName(neighbor.file) === name,
      ) ?? (callsNone ? (before ?? after ?? copy) : before?.file === after?.file && before);
    return caller ? { ...copy, file: caller.file } : [];
  });
}

const listStatements = memoize<SheetModel, Map<string, ReturnType<typeof readStatement>>>(
  () => new Map(),
);

/**
 * The import statement in the stylesheet itself through which `file` came in, and the file that
 * this statement names.
 */
function findStatement(sheet: SheetModel, file: string) {
  const known = listStatements(sheet);
  if (!known.has(file)) known.set(file, readStatement(sheet, file));
  return known.get(file)!;
}

function readStatement(sheet: SheetModel, file: string) {
  const [at, next] = file === sheet.file ? [] : findImportChain(sheet, file);
  const target = next?.file ?? file;
  return { at, target, id: `${at ? formatLocation(at) : sheet.file + sheet.query} ${target}` };
}

/** A `Cause`, measured and named. One repeated import may lead to several. */
interface Part {
  /** The outermost file that each copy came through. */
  name: string;
  /** The copies of one of the rules. */
  copies: Copy[];
  /** The files that wrote the rules. */
  files: string[];
  bytes: number;
  isInjected: boolean;
  /** The imports by which each stylesheet starts to reach the rules. */
  imports: Location[];
  /** The finding that release 0.3.0 gave for these rules alone. */
  former: NonNullable<Waste['former']>;
}

/** `app.scss` for the rules of Bootstrap, if each stylesheet is or imports an `app.scss` that has them. */
function findOutermost(copies: Copy[]): string {
  const [first, ...others] = copies.map(({ sheet, file }) => {
    const holders = findImportChain(sheet, file).map((at) => at.file);
    return [...holders.filter((holder) => !sheet.block || holder !== sheet.file), file];
  });
  return first!.find((file) => others.every((chain) => chain.includes(file)))!;
}

function readPart(page: Page, rules: Cause): Part {
  const copies = rules[0]!;
  const sheets = [...new Set(copies.map(({ sheet }) => sheet))];
  for (const { rule } of rules.flat()) page.counted.add(rule);
  const wasted = rules.map((list) => {
    const { rule, sheet } = list[0]!;
    const { alone } = page.measure(rule, page.sheets.get(sheet)![0]!);
    // After the fix, the one remaining copy is global, and so has no scope attribute.
    const kept = alone - (sheets.length > 1 ? countRuleBytes(rule) - rule.bytes : 0);
    return sum(list.map((copy) => countShipped(page, copy.sheet, copy.rule))) - kept;
  });

  const files = [...groupBy(rules, ([first]) => first!.file)];
  const [file, own] = files.sort(([, a], [, b]) => b.length - a.length)[0]!;
  const statements = copies.map((copy) => findStatement(copy.sheet, copy.file));
  const targets = new Set(statements.map(({ target }) => target));
  const name = targets.size === 1 ? statements[0]!.target : file;
  const imports = sortLocations(
    copies.flatMap(({ sheet }, index): Location[] => {
      if (name === sheet.file) return page.bundle.findImporters(sheet);
      if (sheets.length > 1) return [statements[index]!.at ?? { file: sheet.file }];
      return sheet.imports.filter(({ target }) => target === file).map(({ at }) => at);
    }),
  );
  const first = locateRule(own[0]![0]!.rule);
  const start = first.file === name ? first : { file: name, line: 1, column: 1 };
  const at = findPackageName(name) ? (imports[0] ?? start) : start;
  return {
    name: sheets.length > 1 ? findOutermost(own[0]!.map((copy) => ({ ...copy, file }))) : name,
    copies,
    files: files.map(([written]) => written),
    bytes: sum(wasted),
    isInjected: statements.some((statement) => statement.at && !statement.at.line),
    imports,
    former: { kind: 'partial', name, at },
  };
}

/** The waste of the parts that one file brings into several stylesheets, or twice into one. */
function describeParts(page: Page, parts: Part[], isRepeated: (rule: AnyRule) => boolean): Waste {
  const { name, copies, former, imports: inOneSheet } = parts.sort((a, b) => b.bytes - a.bytes)[0]!;
  const files = new Set(parts.flatMap((part) => part.files));
  const copied = new Set(parts.flatMap((part) => part.copies.map(({ sheet }) => sheet)));
  // The fix must list a stylesheet too whose `@extend` leaves none of its rules equal to another's.
  const hasRulesOfFile = (sheet: SheetModel) =>
    sheet.imports.some(({ target }) => target === name) &&
    [...files].some((file) => groupRulesByFile(sheet).has(file));
  const others = copied.size > 1 ? [...page.sheets.keys()].filter(hasRulesOfFile) : [];
  const sheets = [...new Set([...copied, ...others])];
  /** The file as a stylesheet of its own that the page always loads. That copy stays. */
  const loaded = sheets.find(
    (sheet) =>
      sheet.file === name &&
      isGlobal(sheet) &&
      page.sheets.get(sheet)!.some(({ isLazy }) => !isLazy),
  );
  const listImports = (sheet: SheetModel) =>
    sheet.file === name ? page.bundle.findImporters(sheet) : findOwnImport(sheet, name);
  const imports =
    sheets.length > 1
      ? sortLocations(sheets.filter((sheet) => sheet !== loaded).flatMap(listImports))
      : inOneSheet;
  const start = { file: name, line: 1, column: 1 };
  const at =
    parts.find((part) => part.former.name === name)?.former.at ??
    (findPackageName(name) ? (imports[0] ?? start) : start);
  const partial = {
    name,
    files,
    sheets,
    isInjected: parts.some(({ isInjected }) => isInjected),
    isLoaded: !!loaded,
    isRepeated,
  };
  return {
    kind: 'partial',
    name,
    at,
    bytes: sum(parts.map(({ bytes }) => bytes)),
    cause: `is compiled ${Math.max(copies.length, sheets.length)} times`,
    fix: explainPartialFix(partial, page.bundle.readSource),
    imports,
    former: former.name === name ? undefined : former,
  };
}
