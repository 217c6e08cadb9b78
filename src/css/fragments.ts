import type { Edit } from '../text/edits';

/**
 * Native CSS drops the `#id` of `url(a.svg#id)`, unless the asset's file name has `[fragment]`.
 * So a loader moves the fragment into a comment, and the plugin puts it back in the emitted CSS.
 */
export const markFragment = (fragment: string): string =>
  `/*vsk-fragment ${Buffer.from(fragment).toString('hex')}*/`;

/** Moves each marked fragment back inside the address that ends before it. */
export const restoreFragments = (css: string): Edit[] =>
  css.includes('/*vsk-fragment ')
    ? [...css.matchAll(/(["']?\s*\)|["'])\/\*vsk-fragment ([\da-f]+)\*\//g)].map((match) => ({
        start: match.index,
        end: match.index + match[0].length,
        text: Buffer.from(match[2]!, 'hex').toString() + match[1]!,
      }))
    : [];
