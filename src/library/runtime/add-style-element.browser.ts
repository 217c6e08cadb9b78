import type { AddedSheet, InjectedSheet, StyleRoot } from './types';

/** `vueStyleKitFirst` marks the elements of `insert: 'prepend'`, so that the next goes after them. */
type StyleElement = Element & AddedSheet['node'] & { vueStyleKitFirst?: 1 };

/** For `injectAs: 'style'`: adds a sheet to `root` as a `<style>`, unless it is there already. */
export default function addStyleElement(
  root: StyleRoot,
  sheet: InjectedSheet,
  precedes: (otherId: string | null) => boolean,
  prepends: boolean,
  nonce: string | undefined,
): AddedSheet {
  const attribute = 'data-vue-style-kit';
  const parent: ParentNode = (root as Document).head || (root as Document).documentElement || root;
  // Only direct children count: qiankun moves an app's styles into its container, and removes them with it.
  const children: StyleElement[] = [].slice.call(parent.children);
  let style = children.filter(
    (child) => child.getAttribute(attribute) === sheet.id && child.textContent === sheet.css,
  )[0]!;
  if (!style) {
    style = (root.ownerDocument || root).createElement('style');
    let next: Node | null | undefined = children.filter((child) =>
      precedes(child.getAttribute(attribute)),
    )[0];
    if (prepends) {
      const lastPrepended = children.filter((child) => child.vueStyleKitFirst).pop();
      next = next || (lastPrepended ? lastPrepended.nextSibling : parent.firstChild);
      style.vueStyleKitFirst = 1;
    }
    style.setAttribute(attribute, sheet.id);
    if (nonce) style.setAttribute('nonce', nonce);
    style.textContent = sheet.css;
    // Use `appendChild` where we can, as micro-frontend hosts intercept it to learn which styles
    // are an app's.
    if (next) parent.insertBefore(style, next);
    else parent.appendChild(style);
  }
  return { node: style, remove: () => style.remove() };
}
