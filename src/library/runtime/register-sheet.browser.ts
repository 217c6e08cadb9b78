import type { AddedSheet, RegisteredSheet, SharingDocument, StyleRoot } from './types';

/** Lists a sheet for `attachStyles`, and adds it to the roots that are attached already. */
export default function registerSheet(
  library: string,
  addTo: (root: StyleRoot) => AddedSheet,
  addsToPage: boolean,
): void {
  const shared = document as SharingDocument;
  const key = Symbol.for('vue-style-kit');
  const registry = shared[key] || (shared[key] = { sheets: [], listeners: [] });
  const sheet: RegisteredSheet = {
    library,
    add: (root) => {
      const { node, remove } = addTo(root);
      // Count the uses of the node, and remove it after the last. The page's own use counts too, so
      // that undoing `attachStyles(document)` leaves the page styled.
      node.vueStyleKitUses = (node.vueStyleKitUses || 0) + 1;
      return () => {
        if (!--node.vueStyleKitUses!) remove();
      };
    },
  };
  registry.sheets.push(sheet);
  if (addsToPage) sheet.add(document);
  registry.listeners.forEach((listener) => listener(sheet));
}
