import type { Location } from '../../diagnostics/finding';
import { findPackageName } from '../../files/paths';
import { groupBy, sum } from '../../utils/collections';
import { listRules } from '../bundle';
import type { SheetModel } from '../model';
import { countShipped, isGlobal, isNegligible, type Page, sortLocations, type Waste } from './page';

/** Finds the stylesheets that the bundler has copied into several chunks. */
export function findChunkCopies(page: Page): Waste[] {
  const copied = [...page.sheets]
    .filter(([, chunks]) => chunks.some((chunk) => chunk !== chunks[0]))
    .map(([sheet]) => sheet);
  // The stylesheets of a package are reported together, as they have one fix.
  const byName = groupBy(copied, ({ file }) => findPackageName(file) ?? file);
  const listCopies = (sheet: SheetModel) => listRules(sheet).map((rule) => ({ sheet, rule }));
  return [...byName]
    .filter(([, sheets]) => !isNegligible(page, sheets.flatMap(listCopies)))
    .map(([name, sheets]) => describeCopies(page, name, sheets));
}

function describeCopies(page: Page, name: string, sheets: SheetModel[]): Waste {
  const wasted = sheets.flatMap((sheet) =>
    listRules(sheet)
      .filter((rule) => !page.counted.has(rule))
      .map((rule) => countShipped(page, sheet, rule) * (1 - 1 / page.sheets.get(sheet)!.length)),
  );
  const chunks = new Set(sheets.flatMap((sheet) => page.sheets.get(sheet)!));
  const imports = sortLocations(sheets.flatMap((sheet) => page.bundle.findImporters(sheet)));
  const first = sheets[0]!;
  // A script that injects CSS runs once, however many chunks hold it.
  const isExtracted = [...chunks].some(({ assets }) => assets.length > 0);
  const group = `styles: { ${isExtracted ? 'type: /^css/, ' : ''}minChunks: 2, enforce: true }`;
  const start: Location = { file: first.file, line: 1, column: 1 };
  return {
    kind: 'chunks',
    name,
    at: findPackageName(first.file) ? (imports[0] ?? start) : start,
    bytes: sum(wasted),
    cause:
      `is copied into ${chunks.size} chunks` +
      (isGlobal(first) && isExtracted
        ? ', and each that loads undoes the overrides before it'
        : ''),
    fix:
      isGlobal(first) && !first.block
        ? 'Import it in the entry script. The bundler then leaves it out of the lazy chunks.'
        : `Give what is shared a chunk of its own, with this in \`optimization.splitChunks.cacheGroups\`: \`${group}\`.`,
    imports,
  };
}
