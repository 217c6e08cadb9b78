import { applyEdits, insertAt } from '../text/edits';

const TAG = /<!--[^]*?(?:-->|$)|<(\/?[a-z][^\s/>]*)(?:"[^"]*"|'[^']*'|[^>"'])*>/gi;
const BEFORE_STYLES = /^(?:html|head|meta|base|title|\/title|link)$/;

/**
 * Inserts a tag into a page after its `<meta charset>`, and before any tag that may load a style.
 */
export function insertBeforeStyles(html: string, tag: string): string {
  let position: number | undefined;
  let lastEnd = /^\s*<!doctype[^>]*>/i.exec(html)?.[0].length ?? 0;
  const tags = new RegExp(TAG);
  for (let match; (match = tags.exec(html));) {
    const { 0: text, index } = match;
    const name = match[1]?.toLowerCase();
    if (name === undefined) continue;
    if (name === 'meta' && /\bcharset\s*=/i.test(text) && position !== undefined) {
      const moved = { start: index, end: tags.lastIndex, text: '' };
      return applyEdits(html, [insertAt(position, text + tag), moved]);
    }
    const isStyleLink = name === 'link' && /stylesheet|\bas\s*=\s*["']?style/i.test(text);
    if (isStyleLink || !BEFORE_STYLES.test(name)) position ??= index;
    if (name === '/head' || name === 'body') break;
    if (/^(?:script|style|title)$/.test(name)) {
      const length = html.slice(tags.lastIndex).search(new RegExp(`</${name}`, 'i'));
      tags.lastIndex += Math.max(length, 0);
    }
    lastEnd = tags.lastIndex;
  }
  return applyEdits(html, [insertAt(position ?? lastEnd, tag)]);
}

/** The CSS file that declares the order of the layers, for `injectOrderAs: 'link'`. */
export interface OrderFile {
  name: string;
  /** `pagePath` is the public path as one page sees it. */
  href(pagePath: string): string;
}

const ORIGIN = /^(?:[a-z][\w+.-]*:)?\/\/[^/]*/i;

export function orderFile(href = 'static/css/layers.css', outputPath: unknown): OrderFile {
  const base = typeof outputPath === 'string' && outputPath !== 'auto' ? outputPath : '';
  const isRelative = !href.startsWith('/') && !ORIGIN.test(href);
  const rest = !isRelative && href.startsWith(base) ? href.slice(base.length) : href;
  const name = rest.replace(ORIGIN, '').replace(/^\.?\/|[?#].*/g, '');
  return {
    name,
    href: (pagePath) =>
      isRelative ? pagePath.replace(/[^/]$/, '$&/') + href.replace(/^\.\//, '') : href,
  };
}
