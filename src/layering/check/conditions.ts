import type { Condition } from '../../css/model';

/** What some `@media` rules require: a value for each keyword feature, and bounds in pixels. */
interface Media {
  keywords: [feature: string, value: string][];
  bounds: [feature: string, min: number, max: number][];
}

const KEYWORD = /\((prefers-[\w-]+|orientation|hover|pointer|forced-colors)\s*:\s*([\w-]+)\s*\)/g;
const BOUND =
  /\((?:(min|max)-(width|height)\s*:|(width|height)\s*([<>]=?))\s*([\d.]+)(px|r?em)\s*\)/g;

/** Whether two rules may apply at once. It is false only where their media queries show that they cannot. */
export function canApplyTogether(a: Condition[], b: Condition[]): boolean {
  if (a.length === 0 || b.length === 0) return true;
  const { keywords, bounds } = readMedia([...a, ...b]);
  return (
    keywords.every(([name, value]) =>
      keywords.every((keyword) => keyword[0] !== name || keyword[1] === value),
    ) &&
    bounds.every(([name, min]) => bounds.every(([other, , max]) => other !== name || min <= max))
  );
}

function readMedia(conditions: Condition[]): Media {
  const media: Media = { keywords: [], bounds: [] };
  for (const { name, params } of conditions) {
    const query = params.toLowerCase();
    if (name !== 'media' || /,|\b(?:not|or)\b/.test(query)) continue;
    const type = /^(?:only )?(print|screen)\b/.exec(query)?.[1];
    if (type) media.keywords.push(['type', type]);
    for (const [, feature, value] of query.matchAll(KEYWORD)) {
      media.keywords.push([feature!, value!]);
    }
    for (const [, prefix, prefixed, plain, sign, number, unit] of query.matchAll(BOUND)) {
      // In a media query an em is the browser's default font size.
      const size = Number(number) * (unit === 'px' ? 1 : 16);
      const gap = sign?.length === 1 ? 0.001 : 0;
      const isMin = prefix === 'min' || !!sign?.startsWith('>');
      media.bounds.push([
        (prefixed ?? plain)!,
        isMin ? size + gap : 0,
        isMin ? Infinity : size - gap,
      ]);
    }
  }
  return media;
}
