import { all, GREEN, open } from './browser';
import { mountAll } from './project';

/** A small project that uses every app feature, and is green where each one works. */
export const kitchen = mountAll({
  'src/App.vue': `<script setup>
const tone = 'green';
const name = 'b';
</script>
<template>
  <div>
    <p id="cls" cls="a" />
    <p id="dynamic" :cls="name" />
    <p id="sass" class="sass" />
    <p id="css" class="css" />
  </div>
</template>
<style module>
.a, .b { color: green }
</style>
<style scoped lang="scss">
@use './parts/part';
</style>
<style>
@import './parts/bound.css';
</style>
`,
  'src/parts/_part.scss': '.sass {\n  color: v-bind-m(tone);\n}\n',
  'src/parts/bound.css': '@import "../../lib/ui.css";\n.css { color: v-bind-m(tone) }\n',
  // These rules are meant to lose to the app's layer.
  'lib/ui.css': '/* vue-style-kit-allow */ #cls, #dynamic, #sass, #css, .lib { color: red }\n',
});

export const everyFeature = {
  layering: {
    layers: [
      { name: 'vendor', path: 'lib/**' },
      { name: 'app', path: 'src/**' },
    ],
  },
  pollution: { immutables: { libs: ['lib'] } },
};

/** The same with a mistake for `cls`, `cssVars` and `pollution`. */
export const spoiled = {
  ...kitchen,
  'src/App.vue': kitchen['src/App.vue'].replace('cls="a"', 'cls="a typo"'),
  'src/parts/_part.scss': `${kitchen['src/parts/_part.scss']}:global(.lib) {\n  top: 0;\n}\n`,
  'src/parts/bound.css': `${kitchen['src/parts/bound.css']}\n.x { top: v-bind-m('1 +') }\n`,
};
export const MISTAKES = [
  'src/App.vue:7:24',
  'src/parts/_part.scss:4:1',
  'src/parts/bound.css:4:11',
];

export async function expectKitchen(
  { output, errors, warnings },
  ids = ['cls', 'dynamic', 'sass', 'css'],
) {
  expect([...errors, ...warnings]).toEqual([]);
  const page = await open(output);
  expect(await page.styles(ids)).toEqual(all(ids, GREEN));
  expect(page.problems).toEqual([]);
}
