/** The plugin defines this in a library that bundles this file. */
declare const __VUE_STYLE_KIT_LIBRARY__: string | undefined;

interface Sheet {
  library: string;
  /** Styles a root, and returns the function that undoes it. */
  add(root: ShadowRoot | Document): () => void;
}

/** The code of src/library/injector.ts fills this, in each chunk. */
interface Registry {
  sheets: Sheet[];
  listeners: ((sheet: Sheet) => void)[];
}

/**
 * Styles a shadow root or an iframe's document with the CSS that a library built with
 * `css: 'inject'` has loaded so far, and will load later. The result undoes that.
 */
export function attachStyles(root: ShadowRoot | Document): () => void {
  if (typeof document === 'undefined') return () => {};
  const library =
    typeof __VUE_STYLE_KIT_LIBRARY__ === 'string' ? __VUE_STYLE_KIT_LIBRARY__ : undefined;
  const holder = document as unknown as Record<symbol, Registry | undefined>;
  const registry = (holder[Symbol.for('vue-style-kit')] ??= { sheets: [], listeners: [] });
  const removers: (() => void)[] = [];
  const add = (sheet: Sheet) => {
    if (library === undefined || sheet.library === library) removers.push(sheet.add(root));
  };
  registry.sheets.forEach(add);
  registry.listeners.push(add);
  return () => {
    registry.listeners = registry.listeners.filter((listener) => listener !== add);
    removers.splice(0).forEach((remove) => remove());
  };
}
