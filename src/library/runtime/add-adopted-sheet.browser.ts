import type { AddedSheet, InjectedSheet, StyleRoot } from './types';

type AdoptedSheet = CSSStyleSheet &
  AddedSheet['node'] & {
    /** The id and the CSS of the injected sheet. */
    vueStyleKit?: string;
    vueStyleKitText?: string;
    /** Marks the sheets of `insert: 'prepend'`, so that the next goes after them. */
    vueStyleKitFirst?: 1;
  };

/**
 * For `injectAs: 'adopted'`: adds a sheet to `root.adoptedStyleSheets`, unless it is there already.
 */
export default function addAdoptedSheet(
  root: StyleRoot,
  sheet: InjectedSheet,
  precedes: (otherId: string | undefined) => boolean,
  prepends: boolean,
): AddedSheet {
  const listAdopted = (): AdoptedSheet[] => [].slice.call(root.adoptedStyleSheets);
  const all = listAdopted();
  let adopted = all.filter(
    (other) => other.vueStyleKit === sheet.id && other.vueStyleKitText === sheet.css,
  )[0]!;
  if (!adopted) {
    // An iframe can adopt only a stylesheet that its own window has made.
    adopted = new (root.ownerDocument || root).defaultView!.CSSStyleSheet();
    let index = all.findIndex((other) => precedes(other.vueStyleKit));
    if (prepends) {
      if (index < 0) index = all.findIndex((other) => !other.vueStyleKitFirst);
      adopted.vueStyleKitFirst = 1;
    }
    adopted.replaceSync(sheet.css);
    adopted.vueStyleKit = sheet.id;
    adopted.vueStyleKitText = sheet.css;
    all.splice(index < 0 ? all.length : index, 0, adopted);
    root.adoptedStyleSheets = all;
  }
  return {
    node: adopted,
    remove: () => {
      root.adoptedStyleSheets = listAdopted().filter((other) => other !== adopted);
    },
  };
}
