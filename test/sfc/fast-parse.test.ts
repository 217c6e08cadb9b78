import fc from 'fast-check';
import { parse } from 'vue/compiler-sfc';
import { fastParseStyles } from '../../src/sfc/fast-parse';
import { countAgreeing } from '../support/property';

/** Compares the fast parse of an SFC with Vue's, and returns whether the two could be compared. */
function agreesWithVue(text) {
  const styles = fastParseStyles(text);
  const { descriptor, errors } = parse(text, { sourceMap: false });
  if (!styles || errors.length > 0) return false;
  const expected = descriptor.styles.map(({ content, lang, loc }) => ({
    content,
    start: loc.start.offset,
    lang: lang || undefined,
  }));
  expect(styles).toEqual(expected);
  return true;
}

const TEMPLATE = '<template><p /></template>\n';

it.each([
  '',
  '<style>.a > .b { content: "&amp;" }</style>',
  "<style\r\n\tscoped lang='scss'\r\n>\r\n.a {}\r\n</style>\r\n",
  '<style> </style>\n<style module="a" lang="">.a {}</style><style lang="less">.b {}</style>',
  '<style data-lang="scss">.a {}</style>',
])('reads %j as Vue does', (styles) => {
  expect(agreesWithVue(TEMPLATE + styles)).toBe(true);
});

it.each([
  '<!-- <style>.a {}</style> -->',
  '<script>const a = "<style>"</script><style>.a {}</style>',
  '<docs><style>.a {}</style></docs>',
  '<style>.a {}</style><script>export default {}</script>',
  '<style src="a.css"></style>',
  '<style lang=scss>.a {}</style>',
  '<style>.a {}</STYLE><style>.b {}</style>',
  '<STYLE>.a {}</STYLE>',
  '<style />',
  '<style>.a {}',
])('leaves %j to Vue', (styles) => {
  expect(fastParseStyles(TEMPLATE + styles)).toBeUndefined();
});

it('takes nothing that Vue reads otherwise', () => {
  const tags = ['<style>', '</style>', '<docs>', '</docs>', '<docs a="', '" />', '<!--', '-->'];
  const noise = fc.constantFrom(...tags, ...' \n\f\u00a0"\'<>/=a', ' lang', ' src', '{{', '}}');
  const pieces = [TEMPLATE, '<style', ' lang="a"', '>', '.a {}', '</style>', '<style>', '</style>'];
  expect(countAgreeing(pieces, noise, agreesWithVue)).toBeGreaterThan(1000);
});
