import { cpSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { GREEN, open } from '../../support/browser';
import { build, buildClean } from '../../support/build';
import { bundlers } from '../../support/config';
import { createProject, mountAll, root, write } from '../../support/project';

const component = '<template><p cls="a" /></template><style module>.a { color: green }</style>';

/** A project with its own copy of a loader, in which `before` has become `after`, as a new release might. */
function withChangedLoader(name, file, before, after) {
  const dir = createProject(mountAll({ 'src/A.vue': component, 'src/B.vue': component }));
  const folder = path.join(dir, 'node_modules', name);
  cpSync(path.join(root, 'node_modules', name), folder, { recursive: true });
  const read = (relative) => readFileSync(path.join(folder, relative), 'utf8');
  expect(read(file)).toContain(before);
  write(folder, { [file]: read(file).replace(before, after) });
  return { dir, version: JSON.parse(read('package.json')).version };
}

it.each(bundlers)(
  'names css-loader once if its exports have another layout: %s',
  async (bundler) => {
    const { dir, version } = withChangedLoader(
      'css-loader',
      'dist/utils.js',
      '`\\t${JSON',
      '`  ${JSON',
    );
    const { errors, warnings } = await build({ bundler, dir });
    expect([...errors, ...warnings]).toEqual([
      expect.stringContaining(
        `css-loader ${version} generates code that vue-style-kit does not know`,
      ),
    ]);

    expect(errors[0]).toContain("`cls: { unknownClass: 'off' }`");
    const { output } = await buildClean({
      bundler,
      dir,
      options: { cls: { unknownClass: 'off' } },
    });
    expect(await (await open(output)).style('p')).toBe(GREEN);
  },
);

describe("vue-loader's hot update of a class map", () => {
  const edit = ({ plugins }, { api }) => plugins.push(new api.HotModuleReplacementPlugin());
  const setup = { bundler: 'webpack', mode: 'development', output: 'native', edit };
  const withCall = (call) =>
    withChangedLoader('vue-loader', 'dist/cssModules.js', 'rerender("${id}")', call);

  it('gives an error that names vue-loader if the call is gone', async () => {
    const { dir, version } = withCall('refresh("${id}")');
    const { errors } = await build({ ...setup, dir });
    expect(errors[0]).toContain(`vue-loader ${version} generates code`);
  });

  it('is left alone once it passes a render function itself', async () => {
    const { output } = await buildClean({ ...setup, dir: withCall('rerender("${id}", own)').dir });
    expect(output['main.js']).toMatch(/__VUE_HMR_RUNTIME__\.rerender\("\w+", own\)\n/);
  });
});
