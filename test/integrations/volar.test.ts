import { createProject } from '../support/project';
import { runTool } from '../support/tools';

const STYLE = '\n<style module>.card, .open, .my-name { top: 0 }</style>';
const setup = (code) => `<script setup lang="ts">${code}</script>\n`;

/** A component, and the `line,column code` of each error that it must get. */
const CASES = {
  'cls beside :cls, class and :class': [
    `${setup('const open = true')}<template><p class="a" :class="'b'" cls="card my-name" :cls="{ open }" /></template>${STYLE}`,
    [],
  ],
  'cls on a component, under v-if and v-for': [
    `${setup(`import Plain from './parts/Plain.vue'`)}<template><Plain v-for="n in 2" :key="n" cls="card" :cls="n > 1 && 'open'" /><b v-if="1 > 0" cls="card" /></template>${STYLE}`,
    [],
  ],
  'a prop named cls, with no module block': [
    `${setup(`import Grid from './parts/Grid.vue'`)}<template><Grid :cls="1" /></template>`,
    [],
  ],
  'a wrong expression in :cls': [
    `${setup('const open = true')}<template><p :cls="{ open: open.size }" /></template>${STYLE}`,
    ['2,33 TS2339'],
  ],
  'a misspelt name': [
    `${setup('')}<template><p cls="card crad" :cls="['opne']" /></template>${STYLE}`,
    ['2,24 TS2339', '2,38 TS2339'],
  ],
  'a misspelt name with a dash': [
    `${setup('')}<template><p cls="my-nmae" /></template>${STYLE}`,
    [expect.stringMatching(/^2,19 TS(?:7053|2551)/)],
  ],
  'an unknown name with a dash': [
    `${setup('')}<template><p cls="card far-away" /></template>${STYLE}`,
    ['2,24 TS7053'],
  ],
  'a misspelt name that a comment expects': [
    `${setup('')}<template><!-- @vue-expect-error --><p cls="crad" /></template>${STYLE}`,
    [],
  ],
  'a misspelt name after an entity': [
    `${setup('const on = true')}<template><p :cls="on &amp;&amp; 'crad'" /></template>${STYLE}`,
    ['2,35 TS2339'],
  ],
  'a misspelt name in Pug': [
    `${setup('')}<template lang="pug">\np(cls="card crad" :cls="{ opne: 1 }")\n</template>${STYLE}`,
    ['3,13 TS2339', '3,27 TS2339'],
  ],
  'a named module': [
    `${setup('')}<template><p cls="card crad" /></template>${STYLE.replace('module', 'module="m"')}`,
    ['2,24 TS2339'],
  ],
  "a block's own bindings": [
    `${setup(`const tone = 'red', theme = { gap: 1 }`)}<template><p cls="a" /></template>\n<style module>.a { color: v-bind-m(tone); top: v-bind-m('theme.gap') }</style>`,
    [],
  ],
  'a wrong binding': [
    `${setup('const theme = { gap: 1 }')}<template><p /></template>\n<style>p { top: v-bind-m('theme.size') }</style>`,
    ['3,33 TS2339'],
  ],
  "an imported file's bindings": [
    `${setup(`const tone = 'red', idle = 1`)}<template><p /></template>\n<style lang="scss">@use '@/parts/shared';</style>`,
    ['1,45 TS6133'],
  ],
  'the same in a generic component': [
    `<script setup lang="ts" generic="T">defineProps<{ a: T }>(); const tone = 'red'</script><template><p /></template><style lang="scss">@use './parts/shared';</style>`,
    [],
  ],
};

const cases = Object.entries(CASES).map(([name, [text, expected]], index) => ({
  name,
  text,
  expected,
  file: `src/C${index}.vue`,
}));
let output;
beforeAll(async () => {
  const dir = createProject({
    ...Object.fromEntries(cases.map(({ file, text }) => [file, text])),
    'src/parts/Plain.vue': `${setup('')}<template><p /></template>`,
    'src/parts/Grid.vue': `${setup('defineProps<{ cls: number }>()')}<template><p /></template>`,
    'src/parts/_shared.scss': 'p { color: v-bind-m(tone); top: v-bind-m(anotherComponentsName) }',
    'tsconfig.json': JSON.stringify({
      compilerOptions: {
        strict: true,
        noUnusedLocals: true,
        noEmit: true,
        module: 'preserve',
        target: 'esnext',
        skipLibCheck: true,
        types: [],
      },
      vueCompilerOptions: {
        plugins: ['@vue/language-plugin-pug', 'vue-style-kit/volar'],
        strictTemplates: true,
        strictCssModules: true,
      },
      include: ['src'],
    }),
  });
  ({ text: output } = await runTool(dir, 'vue-tsc'));
  expect(
    output.split('\n').filter((line) => /^\S/.test(line) && !line.startsWith('src/C')),
  ).toEqual([]);
});

it.each(cases)('vue-tsc judges $name', ({ file, expected }) => {
  const found = output.matchAll(new RegExp(`^${file}\\((.*?)\\): error (TS\\d+)`, 'gm'));
  expect([...found].map(([, place, code]) => `${place} ${code}`)).toEqual(expected);
});
