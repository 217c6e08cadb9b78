// Rspack gives a plugin each error only as it has drawn it for the terminal, with colours and with
// a frame of `×` and `│` left of each line. We print errors in the report and under Nuxt, so we
// take both off again. If the frame changes, it only shows in those two places.
// https://github.com/web-infra-dev/rspack/blob/main/crates/rspack_error/src/displayer/renderer/graphical.rs
// Guarded by: test/plugins/report/failures.test.ts, test/acceptance/nuxt.test.ts

import { stripVTControlCharacters } from 'node:util';

/** It does not match Sass's own frame round an excerpt, which is indented less. */
const FRAME = /^(?: {2}(?:[×⚠│]|[╰├]─▶)(?: {3,5}[×│])?| {8}│) ?/gm;

export const removeErrorFrame = (message: string): string =>
  stripVTControlCharacters(message).replace(FRAME, '');
