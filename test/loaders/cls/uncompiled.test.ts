import { buildApart } from '../../support/apart';
import { GREEN, open } from '../../support/browser';
import { build, buildClean, heads, places } from '../../support/build';
import { bundlers } from '../../support/config';
import { createProject, mountAll } from '../../support/project';

const MODULE = '<style module>.zz { color: green }</style>';

describe.each(bundlers)('%s', (bundler) => {
  it('warns of `cls` on an HTML element with no module block, but not on a component', async () => {
    const style = '<style>.a { top: 0 }</style>';
    const files = mountAll({
      'src/Html.vue': `<template><p cls="a" /></template>${style}`,
      'src/Pug.vue': `<template lang="pug">\nMyGrid(cls="a")\n  .box(:cls="'a'")\n</template>${style}`,
      'src/Src.vue': `<template src="./src.html" />${style}`,
      'src/src.html': '<p cls="a" />',
      'src/Prop.vue': `<template><my-grid cls="a"><slot cls="a" /></my-grid></template>${style}`,
    });
    const { warnings } = await build({ bundler, files });
    expect(places(warnings)).toEqual(['src/Html.vue:1:14', 'src/Pug.vue:3:8', 'src/src.html:1:4']);
    expect(warnings[0]).toContain('Add `module` to its <style> block');
  });

  it('warns of `cls` in a language that it does not compile', async () => {
    const dir = createProject({
      ...mountAll({ 'src/App.vue': `<template lang="haml">%p(cls="zz")</template>${MODULE}` }),
      'haml.js': `module.exports = () => '<p cls="zz" />';`,
    });
    const edit = ({ module }) => module.rules.push({ test: /\.haml$/, loader: `${dir}/haml.js` });
    expect(heads((await build({ bundler, dir, edit })).warnings)).toEqual([
      expect.stringMatching(/^src\/App.vue:1:26 .* in haml$/),
    ]);
  });

  it("parses a template with the project's own delimiters", async () => {
    const files = mountAll({ 'src/App.vue': `<template><p cls="zz">{{</p></template>${MODULE}` });
    const loaders = { vue: { compilerOptions: { delimiters: ['[[', ']]'] } } };
    expect(
      await (await open((await buildClean({ bundler, files, loaders })).output)).style('p'),
    ).toBe(GREEN);
  });

  it('refuses cls-loader alone behind thread-loader, where Vue would compile the file on disk', async () => {
    const { errors } = await buildApart({
      bundler,
      files: mountAll({ 'src/App.vue': `<template><p cls="zz" /></template>${MODULE}` }),
      options: null,
      beforeVue: [{ loader: 'thread-loader', options: { workers: 1 } }],
      afterVue: ['vue-style-kit/cls-loader'],
    });
    expect(errors).toEqual([expect.stringContaining('as thread-loader runs between')]);
  });

  it('suggests no class that is far from the name', async () => {
    const files = mountAll({ 'src/App.vue': `<template><p cls="footer" /></template>${MODULE}` });
    const { warnings } = await build({ bundler, files });
    expect(warnings).toEqual([expect.stringContaining('Correct the name, define .footer there')]);
  });
});
