import { buildApart } from '../../support/apart';
import { build, buildClean, heads, places, watch } from '../../support/build';
import { builds, bundlers } from '../../support/config';
import { createProject, mountAll, write } from '../../support/project';

const LIB = { 'lib/ui.css': '.lib { top: 0 } .lib2 { top: 0 }' };
const check = (more = {}) => ({ pollution: { immutables: { libs: ['lib'] }, ...more } });

/** A project whose entry imports each component and stylesheet directly in `src`. */
function project(files) {
  const sheets = Object.keys(files).filter((name) => /^src\/[^_/]*(?<!\.vue|\.js)$/.test(name));
  const imports = sheets.map((name) => `import '${name.replace('src', '.')}';`);
  return mountAll({ ...LIB, ...files }, imports.join(''));
}
const sfc = (...blocks) => ['<template><p /></template>', ...blocks].join('\n');

describe.each(builds)('$bundler, $output, $mode', (setup) => {
  it('reports every finding once, at the place that the user wrote', async () => {
    const files = project({
      'src/a.css': '.mine .lib { top: 0 }\n.mine,\n  .lib2:hover { top: 0 }',
      'src/b.scss': `@use 'part';\n@each $n in lib, mine {\n  .#{$n} { top: 0 }\n}\n.mine { .lib { top: 0 } }\n.x { @include part.leak; }`,
      'src/_part.scss': '\n\n.lib { top: 0 }\n@mixin leak {\n  @at-root .lib2 { top: 0 }\n}',
      'src/c.sass': '.mine\n  top: 0\n.li\n  &b\n    top: 0',
      'src/d.less': '@import "_e";\n.mine { top: 0 }\n.lib {\n  .lib2 { top: 0 }\n}',
      'src/_e.less': '\n@media print {\n  div.lib { top: 0 }\n}',
      'src/f.styl': '@require "_g"\n.mine\n  top 0\n#app .lib\n  top 0',
      'src/_g.styl': '\n.lib2\n  top 0',
      'src/App.vue': sfc(
        '<style>\n.lib { top: 0 }\n</style>',
        '<style scoped lang="scss">\n@use "part";\n.lib, :deep(.lib) { top: 0 }\n.mine :global(.lib) { top: 0 }\n</style>',
        '<style module>\n.lib { top: 0 }\n:global(.lib2) { top: 0 }\n</style>',
        '<style scoped>@import "./_h.css";</style>',
        '<style lang="scss">@use "part";</style>',
      ),
      'src/_h.css': '\n.lib { top: 0 }',
    });
    const { errors } = await build({ ...setup, files, options: check() });
    expect(places(errors)).toEqual(
      [
        'a.css:3:3',
        'b.scss:3:3',
        '_part.scss:3:1',
        '_part.scss:5:12',
        'c.sass:4:3',
        'd.less:4:3',
        '_e.less:3:3',
        'f.styl:4:1',
        '_g.styl:2:1',
        'App.vue:3:1',
        'App.vue:8:1',
        'App.vue:12:1',
        '_h.css:2:1',
      ]
        .map((place) => `src/${place}`)
        .sort(),
    );
  });

  it('accepts a rule after the comment, and changes no output', async () => {
    const dir = createProject(
      project({
        'src/a.css': '/* vue-style-kit-allow */\n.lib { top: 0 }',
        'src/b.scss':
          '/* vue-style-kit-allow */\n.lib { top: 0 }\n// vue-style-kit-allow\n.lib2 { top: 0 }',
        'src/c.less': '/* vue-style-kit-allow */\n.lib { top: 0 }',
        'src/d.styl': '/* vue-style-kit-allow */\n.lib\n  top 0',
      }),
    );
    const edit = (config) => (config.output.pathinfo = false);
    const checked = await buildClean({ ...setup, dir, edit, options: check() });
    expect(checked.output['main.css']).toBe(
      (await buildClean({ ...setup, dir, edit })).output['main.css'],
    );
  });
});

describe.each(bundlers)('%s', (bundler) => {
  const bad = { 'src/Cart.vue': sfc('<style>', '.lib { color: red }', '</style>') };

  it('prints the place, the class, the lib and the fix', async () => {
    expect((await build({ bundler, files: project(bad), options: check() })).errors).toEqual([
      `[vue-style-kit] src/Cart.vue:3:1 \`.lib\` restyles every .lib (lib/ui.css)

  2 | <style>
> 3 | .lib { color: red }
    | ^

Put it under a class of your own, or use :deep() in a scoped block.
To accept it, put /* vue-style-kit-allow */ before the rule, or set \`baseline\` and build once with VUE_STYLE_KIT_BASELINE=update.
Check: pollution (node_modules/vue-style-kit/docs/checks/pollution.md)`,
    ]);
  });

  it.each([
    [{ severity: 'warning' }, 0, 1],
    [{ enable: false }, 0, 0],
    [{ excludeRules: ['**/Cart.vue'] }, 0, 0],
    [{ suffixes: ['.scss'] }, 0, 0],
    [{ includeRules: [/node_modules\/pkg/] }, 2, 0],
    [{ immutables: { libs: ['lib'], excludeSelectors: [/^\.lib$/] } }, 0, 0],
    [{ immutables: { selectors: ['.lib'] } }, 2, 0],
    [{ projectRoot: 'lib', immutables: { libs: ['ui.css'] } }, 1, 0],
  ])('follows %j', async (options, errors, warnings) => {
    const files = project({
      ...bad,
      'src/a.css': '@import "pkg/a.css"; @import "../lib/ui.css";',
      'node_modules/pkg/a.css': '.lib { top: 0 }',
    });
    const result = await build({ bundler, files, options: check(options) });
    expect([result.errors.length, result.warnings.length]).toEqual([errors, warnings]);
  });

  it('names a lib that is missing', async () => {
    const { errors } = await build({
      bundler,
      files: project(bad),
      options: check({ immutables: { libs: ['nowhere.css'] } }),
    });
    expect(heads(errors)).toEqual(['Cannot read the lib nowhere.css: it does not exist.']);
  });

  it('re-checks when a lib changes, in watch mode and from a warm cache', async () => {
    const files = project({ 'src/a.css': '.later { top: 0 }', 'src/b.scss': '.added { top: 0 }' });
    await watch({ bundler, files, options: check() }, async (first, edit) => {
      expect(first.errors).toEqual([]);
      expect(places((await edit({ 'lib/ui.css': '.later {}' })).errors)).toEqual(['src/a.css:1:1']);
      expect(places((await edit({ 'lib/more.less': '.added { top: 0 }' })).errors)).toHaveLength(2);
      expect(places((await edit({ 'lib/ui.css': '.lib {}' })).errors)).toEqual(['src/b.scss:1:1']);
    });
    const setup = { bundler, dir: createProject(files), cache: true, options: check() };
    expect((await buildApart(setup)).errors).toEqual([]);
    write(setup.dir, { 'lib/ui.css': '.later {}' });
    expect(places((await buildApart(setup)).errors)).toEqual(['src/a.css:1:1']);
    expect(places((await buildApart(setup)).errors)).toEqual(['src/a.css:1:1']);
  });

  it('finds collisions, in watch mode and from a warm cache', async () => {
    const files = project({
      'src/a.scss': '@use "part";\n.card { top: 0 }\n.card:hover { top: 0 }',
      'src/App.vue': sfc(
        '<style lang="scss">@use "part";\n.card { top: 1px }</style>',
        '<style scoped>.card { top: 0 }</style>',
      ),
      'src/_part.scss': '.twice { top: 0 }',
    });
    const options = check({ collisions: 'warning' });
    const expected = [
      'src/App.vue:3:1 `.card` is also defined at src/a.scss:2:1, and one overrides the other',
    ];
    await watch({ bundler, files, options }, async (first, edit) => {
      expect(heads(first.warnings)).toEqual(expected);
      expect((await edit({ 'src/a.scss': '.other { top: 0 }' })).warnings).toEqual([]);
      expect(heads((await edit({ 'src/a.scss': files['src/a.scss'] })).warnings)).toEqual(expected);
    });
    const setup = { bundler, dir: createProject(files), cache: true, options };
    await buildApart(setup);
    const warm = await buildApart(setup);
    expect([warm.built, heads(warm.warnings)]).toEqual([0, expected]);
  });

  it("finds bare selectors in a component's global block alone", async () => {
    const files = project({
      'src/a.css': 'p { top: 0 }',
      'src/App.vue': sfc(
        '<style>\np, .mine p,\n* { top: 0 }\n#id { top: 0 }</style>',
        '<style scoped>p { top: 0 }</style>',
      ),
    });
    const { errors } = await build({ bundler, files, options: check({ bareSelectors: 'error' }) });
    expect(places(errors)).toEqual(['src/App.vue:3:1', 'src/App.vue:4:1', 'src/App.vue:5:1']);
  });

  it("has no finding in an app on Element Plus and Bootstrap's Sass, until a rule pollutes", async () => {
    const theme = `@use 'bootstrap/scss/bootstrap' with ($primary: teal);\n.mine .btn { top: 0 }\n`;
    const dir = createProject(
      project({ 'src/a.css': '@import "element-plus/dist/index.css";', 'src/theme.scss': theme }),
    );
    const libs = ['node_modules/element-plus/dist/index.css', 'node_modules/bootstrap/scss'];
    const loaders = {
      'sass-loader': { sassOptions: { quietDeps: true, silenceDeprecations: ['import'] } },
    };
    const setup = { bundler, dir, loaders, options: check({ immutables: { libs } }) };
    expect(await build(setup)).toMatchObject({ errors: [], warnings: [] });
    write(dir, { 'src/theme.scss': `${theme}.btn-primary { top: 0 }\n.el-button { top: 0 }` });
    expect(places((await build(setup)).errors)).toEqual([
      'src/theme.scss:3:1',
      'src/theme.scss:4:1',
    ]);
  });
});
