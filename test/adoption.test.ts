import { open } from './support/browser';
import { build, buildClean, heads } from './support/build';
import { optionsOf } from './support/docs';
import { createProject, mountAll, write } from './support/project';

const PAGE = 'docs/adoption.md';

describe.each([
  { bundler: 'webpack', output: 'extract' },
  { bundler: 'rspack', output: 'native' },
])('an app with only scoped blocks, on $bundler, $output', (stack) => {
  it('finds the rule that injected CSS now beats, and both fixes bring it back', async () => {
    const inject = `document.head.appendChild(document.createElement('style')).append('p { min-height: 0 }');`;
    const files = mountAll(
      {
        'src/App.vue': `<template><p id="global" class="a" /><p id="important" class="b" /><p id="scoped" class="c" /></template>
          <style scoped>.c { min-height: 9px }</style>`,
        'src/global.css': '.a { min-height: 9px } .b { min-height: 9px !important }',
      },
      `import './global.css'; ${inject}`,
    );
    const { output } = await build({ ...stack, files, options: { layering: { inspect: true } } });
    const page = await open(output);
    expect(await page.styles(['global', 'important', 'scoped'], 'min-height')).toEqual({
      global: '0px',
      important: '9px',
      scoped: '9px',
    });
    expect(await page.evaluate('compareLayers()')).toMatchObject([
      { property: 'min-height', before: { selector: '.a' } },
    ]);
  });

  it("passes with today's findings in a baseline, and fails on a new one", async () => {
    const app = (scoped, global) =>
      `<template><p /></template><style scoped>:root { top: 0 } ${scoped}</style><style>.ui-button { top: var(--gone) } ${global}</style>`;
    const dir = createProject({
      ...mountAll({ 'src/App.vue': app('', '') }),
      'node_modules/element-plus/dist/index.css': '.ui-button, .ui-card { top: 0 }',
    });
    const setup = { ...stack, dir, options: optionsOf(PAGE, '3. Errors for new findings') };
    process.env.VUE_STYLE_KIT_BASELINE = 'update';
    await build(setup).finally(() => delete process.env.VUE_STYLE_KIT_BASELINE);

    // Neither an accepted selector nor a class that the library's CSS lacks is a finding.
    write(dir, { 'src/App.vue': app('', '.ui-button { left: 0 } .ui-card.ui-open { top: 0 }') });
    await buildClean(setup);

    write(dir, { 'src/App.vue': app('p { top: var(--new) }', '.ui-card { top: 0 }') });
    const errors = heads((await build(setup)).errors).join('\n');
    expect(errors).toContain('--new');
    expect(errors).toContain('`.ui-card` restyles');
  });
});
