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
  /** A script imports it, so no variable of the app's has changed it. */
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
 * A part's selectors and declarations one by one, without vendor prefixes, as a package's built CSS
 * has been through other tools.
 */
function flattenPart(part: Part) {
  const facts = { selectors: [] as string[], declarations: [] as string[] };
  for (const rule of part.rules) {
    const heads = 'selectors' in rule ? rule.selectors.map(({ text }) => text) : [rule.params];
    const body = rule.declarations.filter(({ property }) => !/^-\w/.test(property));
    const texts = body.map(({ property, value }) => simplify(`${property}:${value}`));
    for (const head of heads.filter((one) => !/:-\w/.test(one)).map(simplify)) {
      facts.selectors.push(head);
      for (const text of texts) facts.declarations.push(`${head}{${text}`);
    }
  }
  return facts;
}

/** The share of a part's selectors that another must have, for that part to be its copy. */
const SAME_SELECTORS = 0.99;
/** The same for declarations. An inlined library may have a theme, which only it must keep. */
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
  // Of two whole copies, the inlined one is kept.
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
  const count = ({ sheet, rules }: Part) => sum(rules.map((one) => countShipped(page, sheet, one)));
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
