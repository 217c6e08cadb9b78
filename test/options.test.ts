import { VueStyleKitPlugin } from '../src/index';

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

it.each(GOOD)('accepts %j', (options) => {
  expect(() => new VueStyleKitPlugin(options)).not.toThrow();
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
