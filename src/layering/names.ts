// The page's scripts import this file, so it imports nothing.

/** The one layer of `layering: true`. */
export const GLOBAL_LAYER = 'global';

/** With `inspect`, the comment that tells a layer block of ours from an authored one of the same name. */
export const OWN_BLOCK_MARK = 'vue-style-kit';

/** Whether layering/imports.ts has added a layer to an `@import` URL, as in `a.css?vsk-…=`. */
export const isLayeredUrl = (url: string): boolean => /[?&]vsk-\w+=|\) layer\(/.test(url);
