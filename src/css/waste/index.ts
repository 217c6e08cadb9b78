import { compareTexts, remember } from '../../utils/collections';
import type { Bundle, BundleChunk } from '../bundle';
import type { SheetModel } from '../model';
import { findChunkCopies } from './chunks';
import { findRepeatedLibraries } from './libraries';
import type { Page, Waste } from './page';
import { findRepeatedPartials } from './partials';
import { createMeasure } from './sizes';

export type { Waste };

/** The CSS that a page gets more than once, largest first. The `duplicates` check and the report read it. */
export function findWaste(bundle: Bundle, isWatching: boolean): Waste[] {
  const measure = createMeasure(isWatching);
  const found = bundle.loads.flatMap(({ reachable }) => {
    if (!reachable) return [];
    const sheets = new Map<SheetModel, BundleChunk[]>();
    for (const chunk of reachable) {
      for (const sheet of chunk.sheets) remember(sheets, sheet, () => []).push(chunk);
    }
    const page: Page = { bundle, sheets, measure, counted: new Set() };
    return [findRepeatedPartials, findRepeatedLibraries, findChunkCopies].flatMap((find) =>
      find(page),
    );
  });
  // Entries may share a cause, and then the one that it costs most speaks for all.
  const byCause = new Map<string, Waste>();
  for (const waste of found.sort((a, b) => b.bytes - a.bytes || compareTexts(a.name, b.name))) {
    const id = `${waste.kind} ${waste.name}`;
    if (waste.bytes >= 1 && !byCause.has(id)) {
      byCause.set(id, { ...waste, bytes: Math.round(waste.bytes) });
    }
  }
  return [...byCause.values()];
}
