import type { RegisteredSheet, SharingDocument } from './types';

/** The library's `output.uniqueName`. The plugin defines it where a library bundles this file. */
declare const __VUE_STYLE_KIT_LIBRARY__: string | undefined;

/**
 * Styles a shadow root or an iframe's document with the CSS that a library built with
 * `css: 'inject'` has loaded so far, and will load later. Returns a function that removes it again.
 * @example
 * const detach = attachStyles(element.shadowRoot);
 */
export function attachStyles(root: ShadowRoot | Document): () => void {
  if (typeof document === 'undefined') return () => {};
  const library =
    typeof __VUE_STYLE_KIT_LIBRARY__ === 'string' ? __VUE_STYLE_KIT_LIBRARY__ : undefined;
  const shared = document as SharingDocument;
  const registry = (shared[Symbol.for('vue-style-kit')] ??= { sheets: [], listeners: [] });
  const removers: (() => void)[] = [];
  const add = (sheet: RegisteredSheet) => {
    if (library === undefined || sheet.library === library) removers.push(sheet.add(root));
  };
  registry.sheets.forEach(add);
  registry.listeners.push(add);
  return () => {
    registry.listeners = registry.listeners.filter((listener) => listener !== add);
    removers.splice(0).forEach((remove) => remove());
  };
}
