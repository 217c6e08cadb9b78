import { compareLocations, formatLocation, type Location } from '../../diagnostics/finding';
import { findPackageName } from '../../files/paths';
import { sum } from '../../utils/collections';
import { type AnyRule, type Bundle, type BundleChunk, countRuleBytes } from '../bundle';
import { findImportChain, type SheetModel } from '../model';
import { mayInlineFile, type Measure } from './sizes';

/** CSS that ships more than once, for one cause. */
export interface Waste {
  /** Which file of this folder found it. Baselines store it after the name: `ui (library)`. */
  kind: 'partial' | 'library' | 'file' | 'chunks';
  /** A file, or the name of a package. */
  name: string;
  /** The place to report it at. */
  at: Location;
  bytes: number;
  /** The words that follow the name in a message, such as "is compiled 3 times". */
  cause: string;
  fix: string;
  /** The import statements that the fix changes. */
  imports: Location[];
  /** The finding that release 0.3.0 gave for these copies, which a baseline may hold. */
  former?: Pick<Waste, 'kind' | 'name' | 'at'>;
}

/** All that one entry can come to load. Copies in two entries never meet in a browser. */
export interface Page {
  bundle: Bundle;
  /** For each stylesheet, the chunk of each copy. A chunk with two copies is listed twice. */
  sheets: Map<SheetModel, BundleChunk[]>;
  /** The size of those stylesheets together, each counted once. */
  bytes: number;
  measure: Measure;
  /** The rules whose copies are part of a `Waste` already, so that no bytes count twice. */
  counted: Set<AnyRule>;
}

/** The bytes of all the copies of a stylesheet's rule that a page can load. */
export const countShipped = ({ sheets, measure }: Page, sheet: SheetModel, rule: AnyRule): number =>
  sum(sheets.get(sheet)!.map((chunk) => measure(rule, chunk).shipped));

/** Half the size from which `duplicates` reports, which leaves room for the names of CSS Modules. */
const MAX_NEGLIGIBLE_BYTES = 2500;

/**
 * Whether some rules, with all their copies, are under a thousandth of a page's CSS. They are then
 * not worth the parse of the emitted CSS that it takes to size them.
 */
export function isNegligible(page: Page, copies: { sheet: SheetModel; rule: AnyRule }[]): boolean {
  const bytes = sum(
    copies.map(({ sheet, rule }) => countRuleBytes(rule) * page.sheets.get(sheet)!.length),
  );
  return (
    bytes < Math.min(MAX_NEGLIGIBLE_BYTES, page.bytes / 1000) &&
    !copies.some(({ rule }) => mayInlineFile(rule))
  );
}

/** Whether a stylesheet is neither scoped nor a CSS Module. */
export const isGlobal = ({ scope }: SheetModel): boolean => !scope.scoped && !scope.modules;

/** The last of the app's own import statements on the way from a stylesheet to a file that it inlines. */
export const findOwnImport = (sheet: SheetModel, file: string): Location =>
  findImportChain(sheet, file).findLast((at) => !findPackageName(at.file)) ?? { file: sheet.file };

/** Sorts locations, and drops the repeats. */
export const sortLocations = (list: Location[]): Location[] =>
  [...new Map(list.map((at) => [formatLocation(at), at])).values()].sort(compareLocations);
