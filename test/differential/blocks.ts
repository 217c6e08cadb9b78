import fc from 'fast-check';
import { SVG } from '../support/library';

/** Pieces of CSS that mean the same in every language. `n` makes the names of one block its own. */
const ANYWHERE = [
  (n) => ({ css: `.a${n} { top: ${n}px; }` }),
  (n) => ({ css: `.b${n} { left: 1px; &:hover { left: 2px; } .a${n} & { left: 3px; } }` }),
  (n) => ({ css: `@media (min-width: 1px) { .a${n} > .b${n}, #id${n} { right: 1px; } }` }),
  (n) => ({
    css: `@keyframes spin${n} { to { top: 0; } }\n.c${n} { animation: 99s paused spin${n}; }`,
  }),
  (n) => ({ css: `.c${n} { animation-name: elsewhere; }` }),
  (n) => ({
    css: `.a${n} { --own: 1px; width: var(--own); color: var(--brand); container: box / size; }`,
  }),
  (n) => ({ css: `.Big-name_${n}:not(.b${n}) { content: "a } b"; }` }),
  ...[
    './assets/i.svg',
    '"assets/i.svg"',
    "'./assets/i.svg#id'",
    '"./assets/i.svg?v=1#id"',
    '"./assets/f.woff2?#iefix"',
    '"./assets/small.png#id"',
    '"./assets/with space.svg"',
    '"./assets/with%20space.svg"',
    '"~@/assets/i.svg"',
    '"@/assets/i.svg"',
    '"~pkg/p.svg"',
    '"/src/assets/i.svg"',
    '"#local"',
    '"data:image/gif;base64,R0lGODlhAQABAAAAACw="',
  ].map((url) => (n) => ({ css: `.unused${n} { mask: url(${url}); }` })),
  (n) => ({
    css: `.unused${n} { mask: image-set("./assets/i.svg#a" 1x, url("./assets/i.svg#b") 2x); }`,
  }),
  (n) => ({
    head: `@import "./imported/${n}.css";`,
    files: { [`src/imported/${n}.css`]: `.imported${n} { --brand: green; color: var(--brand) }` },
  }),
  () => ({ head: '@import "./imported/shared.css";' }),
];

const IN_STYLUS = [
  (n) => ({ css: `.a${n}\n  top ${n}px\n  &-b\n    left 1px` }),
  (n) => ({ css: `.b${n}\n  .c${n}\n    right 1px` }),
  (n) => ({ css: `.unused${n}\n  mask url("./assets/i.svg#id")` }),
];

/** Pieces that Sass or Less would read in their own way. */
const IN_CSS = [
  (n) => ({ css: `.unused${n} {\n/* webpackIgnore: true */\nmask: url(./missing.svg); }` }),
  (n) => ({
    css: `.b${n} { top: 0 }\n@import "./imported/${n}-late.css";`,
    files: { [`src/imported/${n}-late.css`]: `.late${n} { top: 0 }` },
  }),
  (n) => ({ css: `.w${n}-1\\/2 { width: 50% } .w${n}-1-2 { width: 1px }` }),
  (n) => ({ css: `@scope (.a${n}) to (.b${n}) { p { bottom: 1px; } }` }),
  (n) => ({
    head: `@import "./imported/${n}-bare";`,
    files: { [`src/imported/${n}-bare.css`]: `.bare${n} { top: 0 }` },
  }),
  (n) => ({
    head: `@import url("~pkg/${n}.css") screen;`,
    files: { [`node_modules/pkg/${n}.css`]: `.package${n} { top: 0 }` },
  }),
];

const IN_MODULE = [
  (n) => ({ css: `.base${n} { bottom: 2px; }\n.d${n} { composes: base${n}; }` }),
  (n) => ({ css: `.e${n} { composes: g from global; }` }),
  (n) => ({ css: `.a${n} :global(.g) { top: 1px; }` }),
  (n) => ({ css: `:export { gap${n}: 4px; }` }),
  (n) => ({
    css: `.f${n} { composes: from${n} from "./composed/${n}.css"; top: 2px; }`,
    files: {
      [`src/composed/${n}.css`]: `.from${n} { composes: deep from "./deep.css"; top: 3px; color: var(--brand) }`,
    },
  }),
  (n) => ({
    css: `.h${n} { composes: named${n} from "@/${n}.module.css"; }`,
    files: { [`src/${n}.module.css`]: `.named${n} { left: 4px; mask: url(./assets/i.svg) }` },
  }),
];

const IN_CSS_MODULE = [
  (n) => ({ css: `@value image from "./composed/values.css";\n.unused${n} { mask: image; }` }),
  (n) => ({ css: `.c${n} { animation: global(spin) 1s; }` }),
  (n) => ({ css: `@value w${n}: 5px;\n.a${n} { height: w${n}; }` }),
  (n) => ({
    css: `@value tone, wide as w2${n}, move from "./composed/values.css";\n@media w2${n} { .a${n} { color: tone; animation-name: move; } }`,
  }),
];

const SHARED = {
  'src/assets/i.svg': SVG,
  'src/assets/with space.svg': `${SVG} `,
  'src/assets/f.woff2': 'font',
  'src/assets/small.png': 'image',
  'src/imported/shared.css': '.shared { top: 0 }',
  'src/composed/deep.css': '.deep { right: 5px }',
  'src/composed/values.css':
    '@value tone: blue; @value wide: (min-width: 1px); @value move: slide; @value image: url(../assets/i.svg);',
  'node_modules/pkg/p.svg': `${SVG}  `,
};

const block = fc
  .record({
    lang: fc.constantFrom('css', 'css', 'css', 'postcss', 'scss', 'scss', 'less', 'stylus'),
    kind: fc.constantFrom('', 'scoped', 'module', 'module', 'module="named"', 'scoped module'),
    hasSrc: fc.constantFrom(false, false, false, true),
    name: fc.constantFrom('Card', 'Card copy', 'a+b', 'é', '1st', 'x.y'),
  })
  .chain((shape) => {
    const [isCss, isModule] = [!/scss|less|stylus/.test(shape.lang), shape.kind.includes('module')];
    // Vue's attribute makes a scoped selector more than the one class that `composes` needs.
    const composes = isModule && !shape.kind.includes('scoped');
    const special = [
      isCss && IN_CSS,
      composes && shape.lang !== 'stylus' && IN_MODULE,
      isCss && isModule && IN_CSS_MODULE,
    ];
    const pick = (list) => fc.shuffledSubarray(list, { maxLength: Math.min(list.length, 3) });
    return fc
      .tuple(
        ...[shape.lang === 'stylus' ? IN_STYLUS : ANYWHERE, ...special.filter(Boolean)].map(pick),
      )
      .map((lists) => ({ ...shape, pieces: lists.flat() }));
  });

function writeComponent({ lang, kind, hasSrc, name, pieces }, n) {
  const parts = pieces.map((piece) => piece(n));
  const lines = [...parts.map(({ head }) => head), ...parts.map(({ css }) => css)].filter(Boolean);
  const css = lines.join('\n') || `.a${n} { top: 0; }`;
  const src = `sheet${n}.${lang === 'postcss' ? 'css' : lang}`;
  const map = kind.includes('named') ? 'named' : kind.includes('module') && '$style';
  const classes = [...'abcdefh'].map((letter) => letter + n);
  const element = (local) =>
    `<p :class="[${map ? `${map}.${local}` : `'${local}'`}, 'imported${n}']" />`;
  const attributes = lang === 'css' ? kind : `${kind} lang="${lang}"`;
  return Object.assign(
    {
      [`src/${name}${n}.vue`]:
        `<template><div>${classes.map(element).join('')}</div></template>\n` +
        (hasSrc
          ? `<style ${attributes} src="./${src}" />`
          : `<style ${attributes}>\n${css}\n</style>`),
      [`src/${src}`]: css,
    },
    ...parts.map(({ files }) => files),
  );
}

/** An app of ordinary style blocks. It mounts each component, and shows the class maps as `window.maps`. */
export function generateApp(seed, count) {
  const files = Object.assign(
    {},
    ...fc.sample(block, { seed, numRuns: count }).map(writeComponent),
  );
  const imports = Object.keys(files)
    .filter((name) => name.endsWith('.vue'))
    .map(
      (name, n) =>
        `import C${n} from ${JSON.stringify(name.replace('src', '.'))}; all.push(C${n});`,
    );
  const entry = `import { createApp } from 'vue'; const all = [];\n${imports.join('\n')}
    for (const one of all) createApp(one).mount(document.body.appendChild(document.createElement('div')));
    window.maps = all.map((one) => one.__cssModules);`;
  return { ...SHARED, ...files, 'src/index.js': entry };
}
