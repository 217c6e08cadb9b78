// Follows "Adding a check" of CONTRIBUTING.md in a copy of the checkout.
import { cpSync, readFileSync, symlinkSync } from 'node:fs';
import path from 'node:path';
import { node } from './support/apart';
import { build, heads } from './support/build';
import { createProject, root, write } from './support/project';

it('adds a check with one file and one line', async () => {
  const guide = readFileSync(path.join(root, 'CONTRIBUTING.md'), 'utf8');
  const [check, line] = [...guide.matchAll(/^```ts\n\/\/ (\S+)\n(.*?)^```/gms)];
  const copy = createProject({});
  for (const name of ['src', 'scripts', 'assets', 'package.json', 'tsconfig.json']) {
    cpSync(path.join(root, name), path.join(copy, name), { recursive: true });
  }
  symlinkSync(path.join(root, 'node_modules'), path.join(copy, 'node_modules'), 'junction');
  const list = readFileSync(path.join(copy, line[1]), 'utf8');
  write(copy, { [check[1]]: check[2], [line[1]]: list + line[2] });
  await node(copy, 'scripts/build.mjs');

  const { VueStyleKitPlugin } = await import(copy);
  const { warnings } = await build({
    bundler: 'rspack',
    files: {
      'src/index.js': `import './a.css'`,
      'src/a.css': '.a { z-index: 100000 }\n/* vue-style-kit-allow */\n.b { z-index: 100000 }',
    },
    options: null,
    edit: (config) =>
      config.plugins.push(new VueStyleKitPlugin({ checks: { hugeZIndex: 'warning' } })),
  });
  expect(heads(warnings)).toEqual(['src/a.css:1:1 `.a` has a z-index of 100000']);
  expect(readFileSync(path.join(copy, 'dist/checks/list.d.ts'), 'utf8')).toContain('above 9999');
});
