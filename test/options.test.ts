import fc from 'fast-check';
import { validate } from 'schema-utils';
import { conforms } from '../src/diagnostics/schema';
import { VueStyleKitPlugin } from '../src/index';
import { optionsSchema } from '../src/options';
import { check } from './support/property';

const layers = (...names) => ({ layering: { layers: names.map((name) => ({ name })) } });
const GOOD = [
  {},
  { cls: false, cssVars: false, layering: false, pollution: false, library: false },
  { cls: { attrName: 'm', pugClassLiterals: true, unknownClass: 'off' }, library: undefined },
  {
    cssVars: {
      include: [/a/, 'b'],
      exclude: 'c',
      rootDir: '.',
      alias: { '@': 'src' },
      includeCompile: ['x'],
      server: true,
    },
  },
  layers('a', 'a', 'app.main', 'camelCase', 'é', '-x'),
  {
    layering: {
      layers: [{ name: 'a', path: ['b'], exclude: 'c' }],
      injectOrderAs: 'link',
      nonce: '',
      publicPath: '/a.css',
    },
  },
  {
    pollution: {
      enable: true,
      immutables: { libs: ['a'], selectors: ['b'], excludeSelectors: [/c/] },
      collisions: 'error',
    },
  },
  {
    library: {
      css: 'inject',
      specifier: (name) => name,
      injectAs: 'adopted',
      nonce: 'n',
      treeShake: false,
    },
  },
];

it.each(GOOD)('accepts %j, without the full validator', (options) => {
  expect(() => validate(optionsSchema, options)).not.toThrow();
  expect(conforms(options, optionsSchema)).toBe(true);
});

it.each([
  [{ clss: true }, "unknown property 'clss'"],
  [{ cls: { attr: 'm' } }, "unknown property 'attr'"],
  [{ cls: { attrName: 'class' } }, 'options.cls.attrName'],
  [{ cssVars: { include: 1 } }, 'options.cssVars.include'],
  [{ pollution: true }, /options.pollution .*Write `pollution: { immutables:/s],
  [{ layering: { inspect: 1 } }, 'options.layering.inspect'],
  ...['1a', 'a b', 'a..b', 'a;b', '', 'INHERIT', 'a.unset'].map((name) => [
    layers(name),
    'layers[0].name',
  ]),
  [{ pollution: { severity: 'off' } }, 'options.pollution.severity'],
  [{ pollution: { immutables: { lib: [] } } }, "unknown property 'lib'"],
  [{ library: { css: 'link' } }, 'options.library.css'],
])('names what is wrong with %j', (options, message) => {
  expect(() => new VueStyleKitPlugin(options)).toThrow(message);
});

it('lets nothing past that the full validator refuses', () => {
  const values = fc.constantFrom(
    null,
    undefined,
    0,
    '',
    'a b',
    true,
    [],
    [1],
    {},
    { x: 1 },
    /a/,
    () => {},
  );
  const spoil = (node, path, value) => {
    const keys = node?.constructor === Object || Array.isArray(node) ? Object.keys(node) : [];
    if (keys.length === 0 || path.length === 0) return value;
    const key = keys[path[0] % keys.length];
    return Object.assign(Array.isArray(node) ? [...node] : { ...node }, {
      [key]: spoil(node[key], path.slice(1), value),
    });
  };
  check(
    fc.property(
      fc.constantFrom(...GOOD),
      fc.array(fc.nat(), { minLength: 1, maxLength: 4 }),
      values,
      (good, path, value) => {
        const options = spoil(good, path, value);
        if (conforms(options, optionsSchema)) validate(optionsSchema, options);
      },
    ),
  );
});
