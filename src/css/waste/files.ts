import path from 'node:path';
import { formatLocation, type Location } from '../../diagnostics/finding';
import { findPackageName } from '../../files/paths';
import { compareLists, memoize, remember, sum } from '../../utils/collections';
import { type AnyRule, type BundledModule, groupRulesByFile, listRules } from '../bundle';
import type { SheetModel } from '../model';
import { BARE_URL, STRING } from '../tokens';
import {
  findOwnImport,
  isGlobal,
  isNegligible,
  type Page,
  sortLocations,
  type Waste,
} from './page';

/** One way in which a file comes into a page: as a module of its own, or inlined into another. */
interface Copy {
  file: string;
  sheet: SheetModel;
  module: BundledModule;
  rules: readonly AnyRule[];
}

/** A package's built CSS takes no variables, so it gives the same rules wherever it is imported. */
const isBuiltCss = (file: string) => file.endsWith('.css') && !!findPackageName(file);

/** A stylesheet's rules under its own file, and under each package's CSS file that it inlines. */
const listWholeFiles = memoize((sheet: SheetModel) => {
  const inlined = [...groupRulesByFile(sheet)].filter(
    ([file]) => file !== sheet.file && isBuiltCss(file),
  );
  return sheet.block ? inlined : [[sheet.file, listRules(sheet)] as const, ...inlined];
});

/**
 * Finds the files that the bundler holds as several modules. It makes one module for each chain of
 * loaders, so `import 'ui/index.css'` in a script and `@import 'ui/index.css'` in Sass give two.
 */
export function findRepeatedFiles(page: Page): Waste[] {
  const groups = new Map<string | SheetModel, Copy[]>();
  for (const [sheet, chunks] of page.sheets) {
    const modules = page.bundle
      .listModules(sheet)
      .filter((module) => module.chunks.some((chunk) => chunks.includes(chunk)));
    for (const [file, rules] of listWholeFiles(sheet)) {
      const copies = remember(groups, isBuiltCss(file) ? file : sheet, () => []);
      for (const module of modules) copies.push({ file, sheet, module, rules });
    }
  }
  // The app's stylesheets come first, as each includes the packages' files that it inlines.
  const repeated = [...groups.values()]
    .filter((copies) => copies.length > 1)
    .sort((a, b) => Number(isBuiltCss(a[0]!.file)) - Number(isBuiltCss(b[0]!.file)));
  return repeated.flatMap((all) => {
    const copies = all
      .map((copy) => ({ ...copy, rules: copy.rules.filter((rule) => !page.counted.has(rule)) }))
      .filter(({ rules }) => rules.length > 0)
      .sort((a, b) => compareLists(a.module.position, b.module.position));
    const ruleCopies = copies.flatMap(({ sheet, rules }) => rules.map((rule) => ({ sheet, rule })));
    return copies.length > 1 && !isNegligible(page, ruleCopies) ? describeCopies(page, copies) : [];
  });
}

/** `copies` are in the order in which the page loads them. */
function describeCopies(page: Page, copies: Copy[]): Waste {
  const { file } = copies[0]!;
  const listChunks = ({ sheet, module }: Copy) =>
    module.chunks.filter((chunk) => page.sheets.get(sheet)!.includes(chunk));
  // The last copy decides the file's place in the cascade, so keeping that one changes no style.
  const kept = copies.findLast(
    (copy) => isGlobal(copy.sheet) && listChunks(copy).some(({ isLazy }) => !isLazy),
  );
  const shipped = copies.flatMap((copy) =>
    listChunks(copy).map((chunk) =>
      sum(copy.rules.map((rule) => page.measure(rule, chunk).shipped)),
    ),
  );
  const single = kept ?? copies[0]!;
  // Under different conditions, a minifier merges no copies, and the one that stays keeps its size.
  const isConditional = hasConditionalImport(page, file);
  const sizes = single.rules.map((rule) => page.measure(rule, listChunks(single)[0]!));
  const alone = sum(sizes.map((size) => (isConditional ? size.shipped : size.alone)));
  for (const { rules } of copies) for (const rule of rules) page.counted.add(rule);

  const { fix, imports } = chooseFix(page, copies, kept, isConditional);
  const start = { file, line: 1, column: 1 };
  return {
    kind: 'file',
    name: file,
    at: findPackageName(file) ? (imports[0] ?? start) : start,
    bytes: sum(shipped) - alone,
    cause: `ships ${copies.length === 2 ? 'twice' : `${copies.length} times`}, as the bundler builds it again for each way of importing it`,
    fix,
    imports,
  };
}

function chooseFix(
  page: Page,
  copies: Copy[],
  kept: Copy | undefined,
  isConditional: boolean,
): Pick<Waste, 'fix' | 'imports'> {
  const keptImports = kept ? findImports(page, kept) : [];
  const others = sortLocations(
    copies.flatMap((copy) => (copy === kept ? [] : findImports(page, copy))),
  );
  const imports = sortLocations([...keptImports, ...others]);
  if (isConditional) {
    const fix =
      'Replace these imports with one `@import` whose conditions cover them all, as in `@import "a.css" print, (width > 40em)`.';
    return { fix, imports };
  }
  // One line gives two copies if it stands in a partial that both a block and a file import.
  const isSeparate = imports.length === sortLocations(keptImports).length + others.length;
  const reach = copies.every(({ sheet }) => isGlobal(sheet))
    ? ''
    : ' Its rules are then global, and its classes keep their names.';
  if (keptImports[0] && others[0] && isSeparate) {
    const remove = others.length > 1 ? 'these imports' : 'the import shown here';
    const fix = `Keep the import at ${formatLocation(keptImports[0])}, and remove ${remove}.${reach}`;
    return { fix, imports: others };
  }
  return { fix: `Import it once, in the entry script, and remove these imports.${reach}`, imports };
}

function findImports({ bundle, sheets }: Page, { file, sheet, module }: Copy): Location[] {
  if (file !== sheet.file) return [findOwnImport(sheet, file)];
  // The bundler knows which stylesheet has an `@import`, and the rule model knows on which line.
  return module.findImporters().flatMap((importer) => {
    const source = importer.line && bundle.readSource(importer.file);
    const isScript = source && !/@import/i.test(source.line(importer.line!));
    const statements = [...sheets.keys()]
      .filter((other) => other.file === importer.file)
      .flatMap((other) =>
        other.imports
          .filter(({ target }) => target === file)
          .map(({ at }) => (findPackageName(at.file) ? findOwnImport(other, file) : at)),
      );
    return isScript || statements.length === 0 ? importer : statements;
  });
}

const IMPORT_WITH_CONDITIONS = new RegExp(
  `^(?=(url\\((?:${STRING})\\)|${BARE_URL}|${STRING}))\\1.`,
  'i',
);

/** Whether a file is imported with a media query, `supports()` or `layer()`. */
const hasConditionalImport = ({ sheets }: Page, file: string) =>
  [...sheets.keys()].some(
    ({ imports, atRules }) =>
      imports.some(({ target }) => target === file) &&
      atRules.some(
        ({ name, params }) =>
          name === 'import' &&
          params.includes(path.basename(file)) &&
          IMPORT_WITH_CONDITIONS.test(params),
      ),
  );
