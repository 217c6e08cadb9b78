import { promisify } from 'node:util';
import { build, buildClean, heads, inMemory } from '../../support/build';
import { bundlers, createConfig, toolsFor } from '../../support/config';
import { createProject } from '../../support/project';

const files = { 'src/index.js': `import './a.css'`, 'src/a.css': '', 'src/lazy/b.css': '' };
const withPaths = (...paths) => ({
  layering: { layers: paths.map((path, index) => ({ name: `l${index}`, path })) },
});

describe.each(bundlers)('%s', (bundler) => {
  it('warns of a path that matches no file, with the fix', async () => {
    const options = withPaths('src', '**/node_modules/elemnt-plus/**');
    const { warnings } = await build({ bundler, files, options });
    expect(heads(warnings)).toEqual([
      "The `path` of the layer `l0`, 'src', matches no file.",
      "The `path` of the layer `l1`, '**/node_modules/elemnt-plus/**', matches no file.",
    ]);
    expect(warnings[0]).toContain("write 'src/**'");
  });

  it('takes a path whose files this build does not load', async () => {
    const options = withPaths('src/lazy/**', '**/b.css', '**/node_modules/element-plus/**');
    await buildClean({ bundler, files, options });
  });

  it('warns once for a client and a server compiler', async () => {
    const dir = createProject(files);
    const tools = await toolsFor(bundler, dir);
    const config = (target) => ({
      ...createConfig(tools, dir, { options: withPaths('src') }),
      target,
    });
    const pair = inMemory(tools.api([config('web'), config('node')]));
    const stats = await promisify(pair.run.bind(pair))();
    expect(stats.toJson({ all: false, warnings: true }).warnings).toHaveLength(1);
    await promisify(pair.close.bind(pair))();
  });
});
