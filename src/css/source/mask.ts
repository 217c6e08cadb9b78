import { blankComments, STRINGS_AND_URLS } from '../tokens';

/** How a source marks its blocks and comments. `sass` is the indented syntax of Sass. */
export type Syntax = 'css' | 'scss' | 'less' | 'sass' | 'stylus';

/** Stands for each character of an interpolation, whose text only the preprocessor knows. */
export const INTERPOLATED = '\uffff';

/** `#{$name}` and `@{name}`, which may hold one more of them. */
const INTERPOLATION = /[#@]\{(?:[^{}]|\{[^{}]*\})*\}/g;
/** Stylus writes `.col-{n}` and `{name}: 1`, where `.a { top 0 }` is a block. */
const STYLUS_INTERPOLATION = /(?:(?<=[\w-])\{|\{(?=[^\s}]))[^{}:;\n]*\}/g;
/** Less runs JavaScript between backticks. */
const LESS_SCRIPT = /`[^`]*`/g;

/**
 * Hides the parts of a source in which a brace, comma or semicolon is not syntax, and keeps every
 * offset. Comments become spaces, strings and `url()` become `_`, and interpolations `INTERPOLATED`.
 */
export function maskSource(text: string, syntax: Syntax): string {
  const fillWith = (character: string) => (match: string) => character.repeat(match.length);
  const masked = blankComments(text, true)
    .replace(STRINGS_AND_URLS, fillWith('_'))
    .replace(INTERPOLATION, fillWith(INTERPOLATED));
  if (syntax === 'less') return masked.replace(LESS_SCRIPT, fillWith('_'));
  return syntax === 'stylus'
    ? masked.replace(STYLUS_INTERPOLATION, fillWith(INTERPOLATED))
    : masked;
}
