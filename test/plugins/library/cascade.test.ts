import { all, GREEN, open } from '../../support/browser';
import { bundlers } from '../../support/config';
import { buildLibrary, consume, MOUNT, openConsumer } from '../../support/library';

/** In each contest, two stylesheets colour one element, and the source puts the green one last. */
const CONTESTS = ['shared', 'child', 'skin', 'setup', 'index'];
const paint = (color) => (ids) => ids.replace(/\w+/g, `#$& { color: ${color} }`);
const [wins, loses] = [paint('green'), paint('red')];
const template = `<template><div>${CONTESTS.map((id) => `<p id="${id}" />`).join('')}</div></template>`;
const component = (script, css) =>
  `<script setup>${script}</script>${template}<style>${css}</style>`;

const files = {
  'package.json': '{ "name": "lib", "sideEffects": ["**/*.css"] }',
  'src/index.js': `export * from './dialog.js'; export * from './button.js';
    export { default as Other } from './Other.vue'; import './last.css';`,
  'src/last.css': wins('index'),
  'src/base.css': wins('shared') + loses('child'),
  'src/dialog.js': `export { default as Dialog } from './Dialog.vue'; import './setup.js';`,
  'src/setup.js': `import './setup.css'; globalThis.setups = (globalThis.setups ?? 0) + 1;`,
  'src/setup.css': wins('setup'),
  'src/Dialog.vue': component(
    `import './base.css'; import Card from './Card.vue'; import { Button } from './button.js'; defineExpose({ Card, Button })`,
    wins('skin') + loses('setup index'),
  ),
  'src/Card.vue': component(
    `import Button from './Button.vue'; defineExpose({ Button })`,
    wins('child'),
  ),
  'src/button.js': `export { default as Button } from './Button.vue'; import './skin.css';`,
  'src/Button.vue': component('defineProps([])', '.button { top: 0 }'),
  'src/skin.css': loses('skin'),
  'src/Other.vue': component(
    `import './base.css'; import './setup.js'; import Card from './Card.vue'; defineExpose({ Card })`,
    '.other { top: 0 }',
  ),
};
const withLazy = {
  ...files,
  'src/index.js': `${files['src/index.js']} export const lazy = () => import('./lazy.js');`,
  'src/lazy.js': `import './lazy.css'; export { Button } from './button.js'`,
  'src/lazy.css': wins('lazy'),
  'src/last.css': wins('index') + loses('lazy'),
};

describe.each(bundlers)('built by %s', (bundler) => {
  it.each([
    ['es', { split: false }],
    ['es', { split: true }],
    ['es', { split: true, css: 'inject' }],
    ['es', { split: true, css: 'inject', injectAs: 'adopted' }],
    ['cjs', { split: true }],
    ['cjs', { split: true, css: 'inject' }],
  ])(
    '%s with %j gives one component the cascade and effects of its source',
    async (format, library) => {
      const { output } = await buildLibrary({ bundler, files, format, library, minimize: true });
      const main = `import { createApp } from 'vue'; import { Dialog } from 'lib/index.${format === 'es' ? 'mjs' : 'js'}'; ${MOUNT} mount(Dialog)`;
      for (const consumer of format === 'es' ? ['webpack', 'vite'] : ['webpack']) {
        const page = await openConsumer(await consume(consumer, output, main));
        expect([consumer, page.problems, await page.evaluate('globalThis.setups')]).toEqual([
          consumer,
          [],
          1,
        ]);
        expect(await page.styles(CONTESTS)).toEqual(all(CONTESTS, GREEN));
      }
    },
  );

  it.each([false, true])(
    'puts CSS between two exports of a component after it, split %s',
    async (split) => {
      const files = {
        'src/index.js': `export * from './forms.js'; import './skin.css'; export { default as Field } from './Input.vue';`,
        'src/forms.js': `export { default as Input } from './Input.vue';`,
        'src/Input.vue': component('defineProps([])', loses('skin')),
        'src/skin.css': wins('skin'),
      };
      const { output } = await buildLibrary({ bundler, files, library: { split } });
      const main = `import { createApp } from 'vue'; import { Input } from 'lib/index.mjs'; ${MOUNT} mount(Input)`;
      const page = await openConsumer(await consume('webpack', output, main));
      expect(await page.style('#skin')).toBe(GREEN);
    },
  );

  it.each([false, true])(
    '`combinedCss` has that cascade, with lazy CSS last, split %s',
    async (split) => {
      const library = { split, combinedCss: 'all.css' };
      const { output } = await buildLibrary({ bundler, files: withLazy, library });
      const ids = [...CONTESTS, 'lazy'];
      const html = `<link rel="stylesheet" href="all.css">${ids.map((id) => `<p id="${id}"></p>`).join('')}`;
      const page = await open({ ...output, 'index.html': html });
      expect(await page.styles(ids)).toEqual(all(ids, GREEN));
    },
  );
});
