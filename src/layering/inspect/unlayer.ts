import { OWN_BLOCK_MARK } from '../names';
import type { OwnLayers } from './types';

export const MARK = `/*${OWN_BLOCK_MARK}*/`;
/**
 * To remove a layer, `@layer app {` becomes `@supports (--vsk-layer: app) {`. That condition is
 * always true, and records the layer's name.
 */
export const FORMER_LAYER = '--vsk-layer';

const STRING = String.raw`"(?:\\[^]|[^"\\])*"|'(?:\\[^]|[^'\\])*'`;
const TOKEN = new RegExp(
  [
    String.raw`@layer\s+(?<names>[^;{}]+?)\s*(?<end>;|\{(?:\s*/\*${OWN_BLOCK_MARK}\*/)?)`,
    String.raw`\blayer\((?<imported>[^)]*)\)`,
    String.raw`\burl\(\s*(?<url>${STRING}|(?:\\[^]|[^)\\])*?)\s*\)`,
    String.raw`/\*[^]*?\*/|\\[^]|${STRING}`,
  ].join('|'),
  'g',
);

/**
 * The text of a stylesheet without our layers, or undefined if it has none. Authored layers that
 * were inside one move up. `href` is for a file's URLs, which a `<style>` would resolve from the page.
 */
export function removeOwnLayers(
  css: string,
  href: string | null,
  { names, filled }: OwnLayers,
  hasMarks: boolean,
): string | undefined {
  let isChanged = false;
  /** Removes our layer from the start of a name: `app.base` becomes `base`. */
  const strip = (name: string, own: string[]) => {
    const [longest] = own
      .filter((layer) => `${name}.`.startsWith(`${layer}.`))
      .sort((a, b) => b.length - a.length);
    return longest ? { own: longest, rest: name.slice(longest.length + 1) } : undefined;
  };

  const result = css.replace(TOKEN, (text, ...details: unknown[]) => {
    const { names: list, end, imported, url } = details.pop() as Record<string, string | undefined>;
    if (url) return href ? resolveUrl(url, href) : text;
    if (end === ';') {
      const declared = list!.split(/\s*,\s*/);
      return `@layer ${declared.map((name) => strip(name, filled)?.rest || name).join(', ')};`;
    }
    const own = end?.includes(MARK) ? names : end && hasMarks ? [] : filled;
    const found = strip(list ?? imported ?? '', own);
    if (!found) return text;
    isChanged = true;
    if (imported) return found.rest && `layer(${found.rest})`;
    return found.rest ? `@layer ${found.rest} {` : `@supports (${FORMER_LAYER}: ${found.own}) {`;
  });
  return isChanged ? result : undefined;
}

function resolveUrl(written: string, href: string): string {
  const url = written.replace(/^(["'])(.*)\1$/s, '$2');
  if (/^(?:$|#|\/\/|[a-z][\w+.-]*:)/i.test(url)) return `url(${written})`;
  return `url("${new URL(url.replace(/\\([^\da-f])/gi, '$1'), href).href}")`;
}
