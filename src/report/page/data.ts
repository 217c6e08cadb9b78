import { sum } from '../../utils/collections';
import type { ReportData, ReportRule } from '../data';

export const data = JSON.parse(document.getElementById('data')!.textContent) as ReportData;

export const fileIndexes = new Map(data.files.map(({ name }, index) => [name, index]));

export const nameFile = (index: number): string => data.files[index]!.name;

export const nameLayer = (index: number): string => data.layers[index] || 'Unlayered';

export const nameChunks = (chunks: Iterable<number>): string[] =>
  [...chunks].map((index) => data.chunks[index]!.name);

export const listChunks = ({ stylesheet }: ReportRule): number[] =>
  data.stylesheets[stylesheet]!.chunks;

export const sumBytes = (items: { bytes: number }[]): number =>
  sum(items.map(({ bytes }) => bytes));
