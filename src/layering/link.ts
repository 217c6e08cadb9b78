/** The file that holds the order for `injectOrderAs: 'link'`. */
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
