import fc from 'fast-check';
import { findCalls } from '../src/css-vars/calls';
import { StyleSource } from '../src/css/imports';
import { findReferences } from '../src/css/references';
import { Stylesheet } from '../src/css/stylesheet';
import { blankComments, classNames } from '../src/css/tokens';
import { FindingError } from '../src/diagnostics/finding';
import { MAX_SIZE } from '../src/diagnostics/limits';
import { SourceFile } from '../src/text/source-file';
import { insertBeforeStyles } from '../src/layering/html';
import { prologueEnd } from '../src/library/format';
import { findAssetUrls } from '../src/library/urls';
import { isAllowedAt } from '../src/css/allow';
import { Origins } from '../src/css/origins';
import { sourceClasses } from '../src/css/source/classes';
import { findViolations } from '../src/pollution/violations';
import { loadVueCompiler } from '../src/sfc/compiler';
import { check, soup } from './support/property';

const texts = soup([
  '.lib',
  ' { top: 0 }',
  'v-bind-m(',
  'url(',
  '@import ',
  '@mixin a ',
  ':global',
  ':is(',
  '&-a',
  '#{',
  '/*',
  '*/',
  '\\ffffff',
  '%',
  '<style>',
  '</style>',
  '<head>',
  '\uD800',
]);
const vue = loadVueCompiler(__dirname);

it('scans any text without a crash', () => {
  check(
    fc.property(texts, (text) => {
      for (const { start, end } of [
        ...findCalls(text),
        ...findAssetUrls(text, 'a.css', '', new Set(['.lib'])),
      ]) {
        expect(text.slice(start, end)).toHaveLength(end - start);
      }
      expect(blankComments(text, true)).toHaveLength(text.length);
      expect(prologueEnd(text)).toBeLessThanOrEqual(text.length);
      expect(insertBeforeStyles(text, '§').replace('§', '')).toBe(text);
      expect([
        ...classNames(text),
        ...['a.scss', 'a.sass', 'a.less', 'a.styl', 'a.vue'].flatMap((file) => [
          ...sourceClasses(new SourceFile(file, text)),
        ]),
      ]).not.toContain('');
      for (const { offset } of new StyleSource('a', text, 'scss').imports) {
        expect(text[offset]).toBe('@');
      }
      for (const { content } of vue.parseSfc(text)?.styles ?? []) expect(text).toContain(content);
    }),
    3000,
  );
});

it('judges any text, or refuses it at a place', async () => {
  await check(
    fc.asyncProperty(texts, async (text) => {
      const source = new SourceFile('/a.css', text);
      let root;
      try {
        ({ root } = new Stylesheet(source.path, text));
      } catch (error) {
        return void expect(error).toBeInstanceOf(FindingError);
      }
      for (const reference of findReferences(root, true)) reference.save();
      const violations = findViolations(root, {
        scope: { modules: 'global' },
        findOwner: () => 'lib',
        bare: true,
        definitions: true,
      });
      const origins = new Origins(root, [async () => ({ root, findPlace: (at) => source.at(at) })]);
      const found = violations.map(({ rule, index }) =>
        origins.find(rule, Math.min(index, rule.selectors.length - 1)),
      );
      const places = (await Promise.all(found)).map(([origin]) => origin.place);
      expect(places.filter((place) => place && !isAllowedAt(place))).toHaveLength(
        violations.length,
      );
    }),
    3000,
  );
});

it('refuses a stylesheet past the size limit', () => {
  expect(() => new Stylesheet('/a.css', ' '.repeat(MAX_SIZE + 1)).root).toThrow(
    `the limit is ${MAX_SIZE}`,
  );
});
