import path from 'node:path';
import { transformSfc } from 'vue-style-kit';
import { createProject, root } from '../support/project';
import { runTool } from '../support/tools';

const SCRIPT = `<script setup>const name = 'b', tone = 'red'</script>`;
const STYLE = '<style module>.a { color: v-bind-m(tone) } .b { top: 0 }</style>';
const files = {
  'src/Html.vue': `${SCRIPT}<template><p class="g" cls="a" :cls="name" /></template>${STYLE}`,
  'src/Pug.vue': `${SCRIPT}<template lang="pug">\n  p.g(cls="a" :cls="name")\n</template>${STYLE}`,
  'src/Src.vue': `<template src="./src.html" />${SCRIPT.replace(' setup>', '>').replace(/const.*'red'/, `export default { data: () => ({ name: 'b' }) }`)}${STYLE}`,
  'src/src.html': '<p class="g" cls="a" :cls="name" />',
  'src/PugSrc.vue': `<template lang="pug" src="./src.pug"></template><script>export default { data: () => ({ name: 'b' }) }</script>${STYLE}`,
  'src/src.pug': 'p.g(cls="a" :cls="name")',
  'src/Throws.vue': `<template>\n  <p\n    cls="a"\n    :cls="[\n'b']" />\n</template>\n<script>\nexport default {\n  created() {\n    throw new Error('here');\n  },\n};\n</script>${STYLE}`,
  'src/kit.test.js': `import { mount } from '@vue/test-utils';
    import Html from './Html.vue'; import Pug from './Pug.vue'; import Src from './Src.vue'; import PugSrc from './PugSrc.vue'; import Throws from './Throws.vue';
    it.each([Html, Pug, Src, PugSrc])('has the classes of $style', (component) => {
      const wrapper = mount(component), { $style } = wrapper.vm.$.type.__cssModules;
      expect(wrapper.classes()).toEqual(['g', $style.a, $style.b]);
    });
    it('has a true stack', () => {
      let stack;
      try { Throws.created() } catch (error) { stack = error.stack }
      expect(stack).toMatch(/Throws.vue:10:/);
    });`,
};

it('Vitest mounts components with their classes', async () => {
  const dir = createProject({
    ...files,
    'vitest.config.mjs': `import vue from '@vitejs/plugin-vue'; import kit from 'vue-style-kit/vitest';
      export default { plugins: [kit(), vue()], test: { globals: true, environment: 'jsdom' } };`,
  });
  expect(await runTool(dir, 'vitest', 'run')).toEqual({
    code: 0,
    text: expect.stringContaining('5 passed'),
  });
});

it('Jest mounts components with their classes', async () => {
  const config = {
    testEnvironment: 'jsdom',
    testEnvironmentOptions: { customExportConditions: ['node'] },
    transform: { '\\.vue$': ['vue-style-kit/jest', { attrName: 'cls' }], '\\.js$': 'babel-jest' },
  };
  const dir = createProject({
    ...files,
    'jest.config.json': JSON.stringify(config),
    'babel.config.json': JSON.stringify({
      presets: [['@babel/preset-env', { targets: { node: 'current' } }]],
    }),
  });
  expect(await runTool(dir, 'jest', '--no-cache')).toEqual({
    code: 0,
    text: expect.stringContaining('5 passed'),
  });
});

describe('transformSfc', () => {
  const file = path.join(root, 'A.vue');

  it('takes another attribute name, and leaves an SFC without it as it is', () => {
    const source = `<template><p m="a" /></template>${STYLE}`;
    expect(transformSfc(source, file, { attrName: 'm' })).toBe(
      source.replace('m="a"', ':class="$style.a"'),
    );
    expect(transformSfc(source, file)).toBe(source);
  });

  it('names the line of a mistake', () => {
    expect(() => transformSfc(`<template>\n<p :cls="a b" /></template>${STYLE}`, file)).toThrow(
      /A.vue:2:12 `:cls` is not a valid/,
    );
  });
});
