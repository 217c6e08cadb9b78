import CssMinimizerPlugin from 'css-minimizer-webpack-plugin';
import fc from 'fast-check';
import { open } from '../../support/browser';
import { build } from '../../support/build';

/**
 * Each sample has two trees of elements. Only global selectors match the first, and only a
 * component's selectors match the second, so `layering: true` must change no winner in either.
 */
const SAMPLES = 120;
const PROPERTIES = ['order', 'z-index', 'flex-grow'];
const SHEETS = ['plain', 'imported', 'cssModule', 'module', 'scoped', 'block'];

/** `N` stands for the number of the sample. */
const GLOBAL = ['.gN', '#idN', 'section.gN', '.gN p', '#idN > p', ':where(.gN) p', '.gN p.tN'];
const OWN = ['.cN', 'div.cN', '.cN p', '.cN > p', '.cN .dN', 'body div.cN p', 'p.dN'];
const UNKNOWN = ['.gN:unknown', '.gN::-moz-placeholder'];
const NESTED = ['p', '& > p', '&:first-child', 'body &', 'p:unknown', 'p, &'];
const LAYERS = ['aN', 'bN', 'aN.inner', 'global', 'own-global', '', '1N', 'aN, bN'];
const CONDITIONS = ['@media screen', '@media print', '@supports (top: 0)', '@unknown'];

const sometimes = (arbitrary, weight) =>
  fc.oneof({ arbitrary: fc.constant(undefined), weight }, arbitrary);
const list = (item, maxLength) => fc.array(item, { minLength: 1, maxLength });

const declaration = fc.record({
  property: fc.constantFrom(...PROPERTIES),
  isImportant: fc.nat(4).map((number) => number === 0),
});
const wrapper = fc.constantFrom(...CONDITIONS, ...LAYERS.map((name) => `@layer ${name}`));
const nested = fc.record({
  prelude: fc.constantFrom(...NESTED, ...NESTED, '@media screen', '@layer aN', '@layer bN'),
  content: list(declaration, 2),
});
const rule = fc.record({
  selectors: list(fc.constantFrom(...GLOBAL, ...OWN, ...GLOBAL, ...OWN, ...UNKNOWN), 3),
  content: list(fc.oneof(declaration, nested), 4),
  stray: sometimes(fc.constantFrom(';', ';;', '; /* note */', 'top: 0;'), 7),
});
const group = fc.record({
  sheet: fc.constantFrom(...SHEETS),
  wrapper: sometimes(wrapper, 2),
  rules: list(rule, 3),
  stray: sometimes(fc.constantFrom(';', '; @layer bN, aN;', '-->'), 9),
});
const samples = fc.sample(list(group, 6), { seed: 20_240_601, numRuns: SAMPLES });

/** Samples that are written out, each as its CSS by stylesheet. They follow the generated ones. */
const WRITTEN = [
  { plain: '#idN { order: 10 } @layer resetN { #idN { order: 20 } }' },
  {
    module:
      ':global(.gN), .cN { p { order: 10 } } body section:global(:where(.gN)) p { order: 20 }',
  },
  { module: '.cN, input::-moz-placeholder { order: 10 } :global(.gN), .cN:unknown { order: 20 }' },
  { module: ':global(.gN p.tN), .cN { :global(:where(.gN)) p:not(&) { order: 10 } }' },
  { plain: '.firstN { top: 0 }; .gN { order: 10 } .gN p { order: 20 }' },
  { plain: '.firstN { top: 0 }; @keyframes kN { to { top: 0 } } .gN { order: 10 }' },
  { plain: '.gN { order: 1 } @layer gl\\6f bal { #idN { order: 10 } }' },
  { plain: '@layer global { #idN { order: 1 } } @layer \\6f wn-global { .gN { order: 2 } }' },
  { plain: '@layer global { #idN { order: 10 } } @layer own-global { .gN { order: 20 } }' },
];
const COUNT = SAMPLES + WRITTEN.length + 1;

/**
 * Minifiers repair or spread some invalid CSS, depending on the rules round it. They flatten the
 * nesting of a dropped rule into a forgiving `:is()`, and cssnano removes some stray tokens. That is
 * not layering's doing, so minified samples leave such input out.
 */
function withoutRepairs({ rules, stray, ...rest }) {
  const keepSemicolon = (token) => (token?.startsWith(';') ? ';' : undefined);
  return {
    ...rest,
    stray: keepSemicolon(stray),
    rules: rules.map(({ selectors, content, stray: own }, index) => {
      const isDropped =
        own || (stray && index === 0) || selectors.some((text) => UNKNOWN.includes(text));
      return {
        selectors,
        stray: keepSemicolon(own),
        content: isDropped ? content.flatMap((item) => item.content ?? item) : content,
      };
    }),
  };
}

function printSheet(sheet, { minimize }) {
  const isComponent = /module|scoped/i.test(sheet);
  let value = 0;
  const printSelector = (text) => {
    if (OWN.includes(text)) {
      return isComponent ? text : text.replace('.c', '.g').replace('.d', '.t');
    }
    return isComponent ? `:global(${text})` : text;
  };
  const printDeclaration = ({ property, isImportant }) => {
    // Lightning CSS removes `p { top: 0 !important }` before `p { top: 1px }`, with layering or without.
    const suffix = (minimize ? property === PROPERTIES[0] : isImportant) ? ' !important' : '';
    return `${property}: ${++value * 10 + SHEETS.indexOf(sheet)}${suffix};`;
  };
  const printContent = (content) =>
    content
      .map((item) =>
        item.prelude ? `${item.prelude} { ${printContent(item.content)} }` : printDeclaration(item),
      )
      .join(' ');
  const printRule = ({ selectors, content, stray = '' }) =>
    `${stray} ${selectors.map(printSelector).join(', ')} { ${printContent(content)} }`;
  const printGroup = ({ wrapper: prelude, rules, stray = '' }) => {
    const css = rules.map(printRule).join('');
    // A tool that parses selectors refuses `-->`, with layering or without.
    if (stray === '-->') return `${sheet === 'plain' ? stray : ''} .unused { top: 0 } ${css}`;
    return stray + (prelude ? `${prelude} { ${css} }` : css);
  };
  const generated = samples.map((groups) =>
    groups
      .filter((item) => item.sheet === sheet)
      .map((item) => printGroup(minimize ? withoutRepairs(item) : item))
      .join('\n'),
  );
  return [...generated, ...WRITTEN.map((sample) => sample[sheet] ?? '')]
    .map((css, sample) => css.replaceAll('N', String(sample)))
    .join('\n');
}

const createFiles = (setup) => ({
  'src/index.js': `import './marked.css'; import './plain.css'; import * as file from './a.module.css'; import App from './App.vue';
    const maps = [Reflect.get(file, 'default') ?? file, App.__cssModules.$style];
    const own = (name) => App.__scopeId + ' class="' + [name, ...maps.map((map) => map[name])].join(' ') + '"';
    document.body.innerHTML = Array.from({ length: ${COUNT} }, (_, n) =>
      \`<main id="\${n}"><section id="id\${n}" class="g\${n}"><p class="t\${n}"></p><i><p></p></i></section></main>
      <main id="\${n}"><div \${own('c' + n)}><p \${own('d' + n)}></p><i><p \${App.__scopeId}></p></i></div></main>\`).join('');`,
  // cssnano fails on `<!--`, with layering or without.
  'src/marked.css': `${setup.edit === withCssnano ? '' : '<!--'} .g${COUNT - 1} { order: 10 } .g${COUNT - 1} p { order: 20 }`,
  'src/plain.css': `@import './imported.css';\n${printSheet('plain', setup)}`,
  'src/imported.css': printSheet('imported', setup),
  'src/a.module.css': printSheet('cssModule', setup),
  'src/App.vue': `<template><b /></template><style scoped>${printSheet('scoped', setup)}</style>
    <style module>${printSheet('module', setup)}</style><style>${printSheet('block', setup)}</style>`,
});

async function readWinners(setup) {
  const { errors, output } = await build(setup);
  expect(errors).toEqual([]);
  const page = await open(output);
  expect(page.problems).toEqual([]);
  const winners = await page.evaluate(
    (properties) =>
      [...document.querySelectorAll('section, div, p')].flatMap((element, index) =>
        properties.map(
          (name) =>
            `sample ${element.closest('main').id}, element ${index % 6}, ${name}: ${getComputedStyle(element).getPropertyValue(name)}`,
        ),
      ),
    PROPERTIES,
  );
  return { winners, output };
}

const withCssnano = (config) => {
  config.optimization.minimizer = [new CssMinimizerPlugin({ parallel: false })];
};
const withStyleTags = (config) => {
  config.module.parser = { 'css/auto': { exportType: 'style' } };
};

it.each([
  ['extracted', { bundler: 'webpack', output: 'extract' }],
  ['extracted, cssnano', { bundler: 'webpack', minimize: true, edit: withCssnano }],
  ['extracted, Lightning CSS', { bundler: 'rspack', minimize: true }],
  ['style-loader', { bundler: 'rspack', output: 'style-loader', mode: 'development' }],
  ['vue-style-loader', { bundler: 'webpack', output: 'vue-style-loader' }],
  ['native files, Rspack', { bundler: 'rspack', output: 'native' }],
  ['native files, webpack, minified', { bundler: 'webpack', output: 'native', minimize: true }],
  ['native style tags, Rspack', { bundler: 'rspack', output: 'native', edit: withStyleTags }],
  ['native style tags, webpack', { bundler: 'webpack', output: 'native', edit: withStyleTags }],
])('changes no winner among global rules, nor among components’ rules: %s', async (_, stack) => {
  const setup = { ...stack, files: createFiles(stack) };
  const off = await readWinners({ ...setup, options: {} });
  const on = await readWinners({ ...setup, options: { layering: { check: 'off' } } });
  // The samples must set values, and the build must have layered them.
  expect(off.winners.filter((text) => /: \d{2,}$/.test(text)).length).toBeGreaterThan(SAMPLES * 3);
  expect(Object.values(on.output).join()).toContain(':not(*)');
  expect(on.winners.filter((text, index) => text !== off.winners[index])).toEqual([]);
});
