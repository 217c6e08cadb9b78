import { tmpdir } from 'node:os';
import path from 'node:path';
import { runScript } from '../support/examples';
import { createProject, root } from '../support/project';

const yarn = path.join(root, 'node_modules/@yarnpkg/cli-dist/bin/yarn.js');
const find = (name) => JSON.stringify(path.join(root, 'node_modules', name));

it("finds a lib by its package's name under Yarn Plug'n'Play", async () => {
  const files = {
    'package.json': '{ "name": "app", "dependencies": { "ui": "file:./ui" } }',
    '.yarnrc.yml': `enableNetwork: false\nenableTelemetry: false\nenableImmutableInstalls: false\nglobalFolder: .yarn/global`,
    'yarn.lock': '',
    'ui/package.json': '{ "name": "ui", "version": "1.0.0", "exports": {} }',
    'ui/css/ui.css': `@import './card.css'; .ui-button { top: 0 }`,
    'ui/css/card.css': '.ui-card { top: 0 }',
    'src/index.js': `import './app.css';`,
    'src/app.css': '.ui-button { top: 1px }\n.ui-card { top: 1px }\n.mine { top: 1px }',
    'build.js': `const { VueStyleKitPlugin } = require(${find('vue-style-kit')});
      const plugins = [new VueStyleKitPlugin({ pollution: { immutables: { libs: ['ui/css/ui.css'] } } })];
      require(${find('webpack')})({ mode: 'development', plugins }, (error, stats) => console.log(error ?? stats.toString('errors-warnings')));`,
  };
  const dir = createProject(files, { parent: tmpdir() });
  expect(await runScript(dir, [yarn, 'install'])).toMatchObject({ code: 0 });
  const { text } = await runScript(dir, [yarn, 'node', 'build.js']);
  expect(text.match(/(?<=\[vue-style-kit\] ).*/g)).toEqual([
    'src/app.css:1:1 `.ui-button` restyles every .ui-button (ui/css/ui.css)',
    'src/app.css:2:1 `.ui-card` restyles every .ui-card (ui/css/card.css)',
  ]);
});
