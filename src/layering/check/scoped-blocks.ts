import type { SheetModel } from '../../css/model';
import { readRules } from '../../css/rules';
import { summarizeSelector } from '../../css/selectors';
import { postcss } from '../../css/stylesheet';
import { Contender } from './contenders';

const CLASS_NAME = /(?<=\.)(?:\\.|[\w\u0080-\uffff-])+/g;

const known = new WeakMap<SheetModel, Contender[]>();

/**
 * The rules of those unread scoped blocks that name a class which one of `globals` styles. Reading
 * the selectors of every block would add a twentieth to a build.
 */
export function readScopedBlocks(sheets: SheetModel[], globals: Contender[]): Contender[] {
  const styled = new Set(
    globals.flatMap(({ layer, selector }) =>
      layer ? selector.subjects.flatMap((one) => one.classes) : [],
    ),
  );
  return sheets.flatMap((sheet) => {
    const names = sheet.unread?.match(CLASS_NAME);
    if (!names?.some((name) => styled.has(name.replaceAll('\\', '')))) return [];
    if (!known.has(sheet)) known.set(sheet, readBlock(sheet, sheet.unread!));
    return known.get(sheet)!;
  });
}

function readBlock(sheet: SheetModel, css: string): Contender[] {
  let root;
  try {
    root = postcss().parse(css, { map: false });
  } catch {
    return []; // Vue parses the block too, and has reported the mistake.
  }
  const at = { file: sheet.file };
  return readRules(root, sheet.scope).rules.flatMap(
    ({ selectors: list, declarations, conditions, authoredLayer, bytes }) => {
      const selectors = list.map((one) => ({ text: one.text, ...summarizeSelector(one), at }));
      const rule = { selectors, declarations, conditions, authoredLayer, bytes };
      return selectors.map((selector) => new Contender(sheet, rule, selector));
    },
  );
}
