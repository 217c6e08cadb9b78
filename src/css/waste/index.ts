import { findPackageName } from '../../files/paths';
import { compareTexts, remember, sum } from '../../utils/collections';
import type { Bundle, BundleChunk } from '../bundle';
import type { SheetModel } from '../model';
import { findChunkCopies } from './chunks';
import { findRepeatedFiles } from './files';
import { findRepeatedLibraries } from './libraries';
import type { Page, Waste } from './page';
import { findRepeatedPartials } from './partials';
import { createMeasure } from './sizes';

export type { Waste };

/** The CSS that a page gets more than once, largest first. The `duplicates` check and the report read it. */
export function findWaste(bundle: Bundle, isWatching: boolean): Waste[] {
  const measure = createMeasure(bundle, isWatching);
  const found = bundle.loads.flatMap(({ reachable }) => {
    if (!reachable) return [];
    const sheets = new Map<SheetModel, BundleChunk[]>();
    for (const sheet of new Set([...reachable].flatMap((chunk) => chunk.sheets))) {
      for (const chunk of bundle.listModules(sheet).flatMap(({ chunks }) => chunks)) {
        if (reachable.has(chunk)) remember(sheets, sheet, () => []).push(chunk);
      }
    }
    const bytes = sum([...sheets.keys()].map((sheet) => sheet.bytes));
    return findOnPage({ bundle, sheets, bytes, measure, counted: new Set() });
  });
  // Several entries may share a cause. It is reported once, for the entry where it wastes most.
  const byCause = new Map<string, Waste>();
  for (const waste of found.sort((a, b) => b.bytes - a.bytes || compareTexts(a.name, b.name))) {
    const id = `${waste.kind} ${waste.name}`;
    if (waste.bytes >= 1 && !byCause.has(id)) {
      byCause.set(id, { ...waste, bytes: Math.round(waste.bytes) });
    }
  }
  return [...byCause.values()];
}

/** The order matters: each search passes over the rules that an earlier one has counted. */
function findOnPage(page: Page): Waste[] {
  const partials = findRepeatedPartials(page);
  const libraries = findRepeatedLibraries(page);
  const files = findRepeatedFiles(page);
  const chunks = findChunkCopies(page);
  // Release 0.3.0 took two modules of one file, in two chunks, for one module that was copied.
  const withFormer = (waste: Waste) => ({
    ...waste,
    former: chunks.find(({ name }) => name === (findPackageName(waste.name) ?? waste.name)),
  });
  return [...partials, ...libraries, ...files.map(withFormer), ...chunks];
}
