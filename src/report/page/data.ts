import { sum } from '../../utils/collections';
import type { ReportData, ReportRule, ReportStylesheet } from '../data';

export const data = JSON.parse(document.getElementById('data')!.textContent) as ReportData;

export const fileIndexes = new Map(data.files.map(({ name }, index) => [name, index]));

export const nameFile = (index: number): string => data.files[index]!.name;

export const nameLayer = (index: number): string => data.layers[index] || 'Unlayered';

export const nameChunks = (chunks: Iterable<number>): string[] =>
  [...chunks].map((index) => data.chunks[index]!.name);

export const getStylesheet = ({ stylesheet }: ReportRule): ReportStylesheet =>
  data.stylesheets[stylesheet]!;

export const listChunks = (rule: ReportRule): number[] => getStylesheet(rule).chunks;

/** The file that a rule was written in. For a mixin's rule, also those that define and call the mixin. */
export const listSourceFiles = ({ file, mixin }: ReportRule): string[] => [
  nameFile(file),
  ...(mixin ? [mixin.at, ...(mixin.calls ?? [])].map((place) => place.file) : []),
];

export const sumBytes = (items: { bytes: number }[]): number =>
  sum(items.map(({ bytes }) => bytes));
