import { compareLocations, formatLocation, type Location } from '../../diagnostics/finding';
import { sum } from '../../utils/collections';
import type { AnyRule, Bundle, BundleChunk } from '../bundle';
import type { SheetModel } from '../model';
import type { Measure } from './sizes';

/** CSS that ships more than once, for one cause. */
export interface Waste {
  kind: 'partial' | 'library' | 'chunks';
  /** A file, or the name of a package. */
  name: string;
  /** The place to report it at. */
  at: Location;
  bytes: number;
  cause: string;
  fix: string;
  /** The lines to change. */
  imports: Location[];
}

/** All that one entry can come to load. Copies in two entries do not meet in a browser. */
export interface Page {
  bundle: Bundle;
  /** The chunks of this page that hold each stylesheet. */
  sheets: Map<SheetModel, BundleChunk[]>;
  measure: Measure;
  /** The rules that some waste has counted, so that none counts twice. */
  counted: Set<AnyRule>;
}

export const countShipped = ({ sheets, measure }: Page, sheet: SheetModel, rule: AnyRule): number =>
  sum(sheets.get(sheet)!.map((chunk) => measure(rule, chunk).shipped));

export const sortLocations = (list: Location[]): Location[] =>
  [...new Map(list.map((at) => [formatLocation(at), at])).values()].sort(compareLocations);
