import type registerSheet from './register-sheet.browser';
import type { AddSheet, InjectedSheet, StyleRoot } from './types';

/** Adds a script's CSS to the page. `register` is given only if the library can use `attachStyles`. */
export default function injectSheets(
  sheets: InjectedSheet[],
  library: string,
  insert: 'append' | 'prepend' | 'none',
  addSheet: AddSheet,
  nonce?: string,
  register?: typeof registerSheet,
): void {
  sheets.forEach((sheet) => {
    // `;` follows `:` in ASCII, so the second comparison passes only ids that start with `<library>:`.
    const precedes = (id?: string | null) =>
      !!id && (sheet.before ? sheet.before.indexOf(id) >= 0 : id > sheet.id && id < library + ';');
    const addTo = (root: StyleRoot) => addSheet(root, sheet, precedes, insert === 'prepend', nonce);
    if (register) register(library, addTo, insert !== 'none');
    else addTo(document);
  });
}
