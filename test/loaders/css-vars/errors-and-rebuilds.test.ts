import { buildApart } from '../../support/apart';
import { rule, sfc, STORE } from '../../support/bindings';
import { all, BLUE, GREEN, open, RED } from '../../support/browser';
import { build, buildClean, heads, places, watch } from '../../support/build';
import { bundlers } from '../../support/config';
import { createProject, mountAll, write } from '../../support/project';

describe.each(bundlers)('%s', (bundler) => {
  const IMPORT = '<style>@import "./a.css";</style>';
  const project = (component, css = `\n${rule('a')}`, before = '') =>
    mountAll({ 'src/store.js': STORE, 'src/App.vue': component, 'src/a.css': css }, before);

  it.each([
    ['no component imports', project(sfc('a', ''), undefined, 'import "./a.css";')],
    [
      'has a <script src>',
      { ...project(sfc('a', IMPORT, '<script src="./a.js" />')), 'src/a.js': 'export default {}' },
    ],
    ['has no script', project(sfc('a', IMPORT, ''))],
    ['not a valid expression', project(sfc('a', IMPORT), `\n${rule('a', "v-bind-m('a +')")}`)],
    [
      'not closed, or stands inside url()',
      project(sfc('a', IMPORT), `\n${rule('a', 'url(v-bind-m(tone))')}`),
    ],
    [
      'only in the value of a property',
      project(sfc('a', IMPORT), '\n@media (top:v-bind-m(tone)) { p { top: 0 } }'),
    ],
  ])('says where and why: %s', async (reason, files) => {
    const { errors } = await build({ bundler, files });
    expect(heads(errors)).toEqual([expect.stringMatching(/^src\/a.css:2:13 /)]);
    expect(errors[0]).toContain(reason);
  });

  it('reports a component that `exclude` leaves out', async () => {
    const files = project(sfc('a', `<style>${rule('a')}</style>`));
    const { errors } = await build({
      bundler,
      files,
      options: { cssVars: { exclude: 'src/App.vue' } },
    });
    expect(places(errors)).toEqual(['src/App.vue:2:20']);
  });

  it('reports a server build without its style loaders', async () => {
    const files = { ...project(sfc('a', IMPORT)), 'null.js': 'module.exports = () => ""' };
    const edit = (config) => {
      config.target = 'node';
      config.module.rules.splice(4, 9, { test: /\.css$/, loader: './null.js' });
    };
    const { errors } = await build({ bundler, files, edit, html: false });
    expect(heads(errors)).toEqual([expect.stringMatching(/^src\/a.css:2:13 .* no css-loader/)]);
  });

  it('follows a cycle of CSS imports, and `alias`', async () => {
    const files = {
      ...project(sfc('a', IMPORT), '@import "theme/b.css";'),
      'theme/b.css': `@import "../src/a.css"; ${rule('a')}`,
    };
    const setup = {
      bundler,
      files,
      output: 'native',
      options: { cssVars: { alias: { theme: './theme' } } },
    };
    expect(await (await open((await buildClean(setup)).output)).style('#a')).toBe(GREEN);
  });

  it('compiles a block with no binding once, and leaves its component alone', async () => {
    const dir = createProject({
      ...project(sfc('a', '<style lang="scss">@use "./b"; @debug 1; p { top: 0 }</style>')),
      'src/_b.scss': '// v-bind-m(no)',
    });
    let runs = 0;

    const loaders = {
      'sass-loader': {
        sassOptions: { logger: { debug: () => runs++ } },
      },
    };
    const ours = await buildClean({ bundler, dir, loaders, minimize: true });
    expect(runs).toBe(1);
    expect(ours.output).toEqual(
      (await buildClean({ bundler, dir, loaders, minimize: true, options: null })).output,
    );
  });

  const withPartial = (text) => ({
    ...project(sfc('a', '<style scoped lang="scss">@use "./b";</style>')),
    'src/_b.scss': text,
  });
  const colorOf = async ({ output, errors }) => errors[0] ?? (await open(output)).style('#a');

  it('follows a partial in watch mode, and recovers from a syntax error', async () => {
    await watch(
      { bundler, mode: 'development', files: withPartial(rule('a', 'red')) },
      async (first, edit) => {
        expect(await colorOf(first)).toBe(RED);
        expect(await colorOf(await edit({ 'src/_b.scss': rule('a') }))).toBe(GREEN);
        expect((await edit({ 'src/_b.scss': `${rule('a')} }` })).errors).not.toEqual([]);
        expect(await colorOf(await edit({ 'src/_b.scss': rule('a', `v-bind-m("'blue'")`) }))).toBe(
          BLUE,
        );
      },
    );
  });

  it.each([
    ['CSS', `<style>@import './late.css';</style>`],
    ['SCSS', `<style lang="scss">@import './late.css';</style>`],
  ])('binds in every %s importer of a file that comes later, in watch mode', async (_, style) => {
    const files = mountAll({
      'src/A.vue': sfc('a', style),
      'src/B.vue': sfc('b', style),
      'src/store.js': STORE,
    });
    await watch({ bundler, mode: 'development', files }, async (first, edit) => {
      expect(first.errors).not.toEqual([]);
      const { errors, output } = await edit({ 'src/late.css': `${rule('a')} ${rule('b')}` });
      expect(errors).toEqual([]);
      expect(await (await open(output)).styles(['a', 'b'])).toEqual(all(['a', 'b'], GREEN));
    });
  });

  it('shares the variable once a block stops being scoped, in watch mode', async () => {
    const files = withPartial(rule('a'));
    await watch({ bundler, mode: 'development', files }, async (_, edit) => {
      const result = await edit({ 'src/App.vue': files['src/App.vue'].replace(' scoped', '') });
      expect(result.output['main.css']).toContain('color: var(--vsk-');
      expect(await colorOf(result)).toBe(GREEN);
    });
  });

  it('notices an edited partial through the persistent cache', async () => {
    const setup = { bundler, cache: true, dir: createProject(withPartial(rule('a', 'red'))) };
    expect(await colorOf(await buildApart(setup))).toBe(RED);
    write(setup.dir, { 'src/_b.scss': rule('a') });
    expect(await colorOf(await buildApart(setup))).toBe(GREEN);
    const warm = await buildApart(setup);
    expect([warm.built, warm.errors, await colorOf(warm)]).toEqual([0, [], GREEN]);
  });
});
