import { findPackageName } from '../../files/paths';
import { groupBy, memoize, sum } from '../../utils/collections';
import { type AnyRule, groupRulesByFile, locateRule } from '../bundle';
import type { SheetModel } from '../model';
import {
  countShipped,
  findOwnImport,
  isGlobal,
  type Page,
  sortLocations,
  type Waste,
} from './page';
import { simplify } from './sizes';

/** The rules that one stylesheet has from one package. */
interface Part {
  name: string;
  sheet: SheetModel;
  rules: AnyRule[];
  bytes: number;
  /**
   * The part is a stylesheet of the package itself, and not inlined into one of the app's, so the
   * app's Sass variables have not changed it.
   */
  isImported: boolean;
}

const listParts = memoize((sheet: SheetModel): Part[] =>
  [...groupBy(groupRulesByFile(sheet), ([file]) => findPackageName(file))].flatMap(
    ([name, files]) => {
      if (!name) return [];
      const rules = files.flatMap(([, own]) => own);
      const bytes = sum(rules.map((rule) => rule.bytes));
      return { name, sheet, rules, bytes, isImported: !!findPackageName(sheet.file) };
    },
  ),
);

/**
 * Lists a part's selectors and declarations one by one, without the prefixed ones. A package's
 * built CSS has been through Autoprefixer and a minifier, so whole rules would not compare equal.
 */
function flattenPart(part: Part) {
  const facts = { selectors: [] as string[], declarations: [] as string[] };
  for (const rule of part.rules) {
    const heads = 'selectors' in rule ? rule.selectors.map(({ text }) => text) : [rule.params];
    const body = rule.declarations.filter(({ property }) => !/^-\w/.test(property));
    const texts = body.map(({ property, value }) => simplify(`${property}:${value}`));
    for (const head of heads.filter((text) => !/:-\w/.test(text)).map(simplify)) {
      facts.selectors.push(head);
      for (const text of texts) facts.declarations.push(`${head}{${text}`);
    }
  }
  return facts;
}

/** A part counts as a copy if the kept part has at least this share of its selectors. */
const SAME_SELECTORS = 0.99;
/**
 * The kept part must also have this share of its declarations. An imported copy may differ by the
 * app's theme. An inlined one may be that theme, so it must match.
 */
const SAME_DECLARATIONS = { imported: 0.8, inlined: 0.99 };

/** Makes the test of whether another part repeats `kept`. Rebuilds reuse its answers. */
const getCopyTest = memoize((kept: Part) => {
  const own = flattenPart(kept);
  const [selectors, declarations] = [new Set(own.selectors), new Set(own.declarations)];
  const share = (texts: string[], known: Set<string>) =>
    texts.filter((text) => known.has(text)).length / texts.length;
  return memoize((part: Part) => {
    const other = flattenPart(part);
    return (
      share(other.selectors, selectors) >= SAME_SELECTORS &&
      share(other.declarations, declarations) >=
        SAME_DECLARATIONS[part.isImported ? 'imported' : 'inlined']
    );
  });
});

/** Finds the packages whose CSS comes in by two ways, such as built and from its Sass sources. */
export function findRepeatedLibraries(page: Page): Waste[] {
  const parts = groupBy([...page.sheets.keys()].flatMap(listParts), ({ name }) => name);
  return [...parts].flatMap(([name, list]) => (list[1] ? findCopies(page, name, list) : []));
}

function findCopies(page: Page, name: string, parts: Part[]): Waste[] {
  const isAlwaysThere = ({ sheet }: Part) =>
    isGlobal(sheet) && page.sheets.get(sheet)!.some(({ isLazy }) => !isLazy);
  // Of two copies of about the same size, keep the inlined one, as it may hold the app's theme.
  const weigh = (part: Part) => part.bytes * (part.isImported ? 1 : 1.5);
  const [kept] = parts.filter(isAlwaysThere).sort((a, b) => weigh(b) - weigh(a));
  if (!kept) return [];
  const copies = parts.filter(
    (part) =>
      part !== kept &&
      getCopyTest(kept)(part) &&
      !part.rules.some((rule) => page.counted.has(rule)),
  );
  if (copies.length === 0) return [];

  const findImports = ({ sheet, rules, isImported }: Part) => {
    if (isImported) return page.bundle.findImporters(sheet);
    return [findOwnImport(sheet, locateRule(rules[0]!).file)];
  };
  const imports = sortLocations(copies.flatMap(findImports));
  const count = ({ sheet, rules }: Part) =>
    sum(rules.map((rule) => countShipped(page, sheet, rule)));
  const [chunk] = page.sheets.get(kept.sheet)!;
  const alone = sum(kept.rules.map((rule) => page.measure(rule, chunk!).alone));
  for (const { rules } of copies) for (const rule of rules) page.counted.add(rule);
  const way = kept.isImported ? `\`${kept.sheet.file}\` has` : `\`${kept.sheet.file}\` inlines`;
  return [
    {
      kind: 'library',
      name,
      at: imports[0] ?? { file: copies[0]!.sheet.file },
      bytes: sum([kept, ...copies].map(count)) - alone * page.sheets.get(kept.sheet)!.length,
      cause: `ships twice, as ${way} the same rules`,
      fix: `Remove ${imports.length > 1 ? 'these imports' : 'this import'} of its CSS. If a plugin adds it, turn that plugin's styles off.`,
      imports,
    },
  ];
}
