import type { OwnLayers } from './types';
import { MARK, removeOwnLayers } from './unlayer';

/** For each stylesheet that has our layers, a `<style>` beside it that has none and is switched off. */
export type Copies = Map<CSSStyleSheet, HTMLStyleElement>;

export const listSheets = (): CSSStyleSheet[] =>
  [...document.styleSheets, ...document.adoptedStyleSheets].filter(({ disabled }) => !disabled);

/** A stylesheet's rules. Undefined if it is from another origin. */
export function readCssRules(sheet: CSSStyleSheet): CSSRule[] | undefined {
  try {
    return [...sheet.cssRules];
  } catch {
    return undefined;
  }
}

/**
 * A stylesheet's source text. `cssText` is the last resort, as it loses a shorthand with `var()`
 * beside its longhand.
 */
async function readText(sheet: CSSStyleSheet): Promise<string> {
  const rules = readCssRules(sheet);
  if (!rules || !sheet.ownerNode) return '';
  if (!sheet.href) return sheet.ownerNode.textContent ?? '';
  const response = await fetch(sheet.href, { cache: 'force-cache' }).catch(() => undefined);
  return response?.ok ? response.text() : rules.map(({ cssText }) => cssText).join('\n');
}

export async function addCopies(layers: OwnLayers, copies: Copies): Promise<void> {
  const sheets = listSheets();
  const texts = await Promise.all(sheets.map(readText));
  const hasMarks = texts.some((text) => text.includes(MARK));
  const nonce = document.querySelector<HTMLElement>('style[nonce], link[nonce], [nonce]')?.nonce;
  const loads = sheets.flatMap((sheet, index) => {
    const text = removeOwnLayers(texts[index]!, sheet.href, layers, hasMarks);
    const owner = sheet.ownerNode as HTMLElement | null;
    if (text === undefined || !owner) return [];
    const copy = document.createElement('style');
    Object.assign(copy, { media: 'not all', nonce: owner.nonce || nonce, textContent: text });
    copies.set(sheet, copy);
    owner.after(copy);
    if (!copy.sheet) {
      throw new Error(
        "compareLayers() must add a <style>, which the page's Content-Security-Policy refuses. Allow a nonce, or 'unsafe-inline', in `style-src` while you inspect.",
      );
    }
    if (!text.includes('@import')) return [];
    return new Promise((resolve) => (copy.onload = copy.onerror = resolve));
  });
  await Promise.all(loads);
}

/** Runs `read` while the copies stand in for their originals. Nothing is painted meanwhile. */
export function withoutLayers<Result>(copies: Copies, read: () => Result): Result {
  const scrolled = [...document.querySelectorAll('*')]
    .map((element) => ({ element, left: element.scrollLeft, top: element.scrollTop }))
    .filter(({ left, top }) => left !== 0 || top !== 0);
  const switchTo = (isCopy: boolean) => {
    for (const [sheet, copy] of copies) {
      copy.sheet!.media.mediaText = isCopy ? sheet.media.mediaText : 'not all';
      sheet.disabled = isCopy;
    }
    endTransitions('cancel');
  };
  try {
    switchTo(true);
    return read();
  } finally {
    switchTo(false);
    for (const { element, ...position } of scrolled) {
      element.scrollTo({ ...position, behavior: 'instant' });
    }
  }
}

/** Brings each transition to its end value. That may start one on a child, which inherits the value. */
export function endTransitions(how: 'finish' | 'cancel'): void {
  for (;;) {
    const running = document
      .getAnimations()
      .filter(
        (animation) => animation instanceof CSSTransition && animation.playState === 'running',
      );
    if (running.length === 0) return;
    for (const transition of running) transition[how]();
  }
}
