import { watch } from '../../support/build';

it("rebuilds on webpack's native CSS where a package's stylesheet has a data: URL", async () => {
  const entry = (count) => ({ 'src/index.js': `import 'ui'; console.log(${count})` });
  const files = {
    ...entry(1),
    'node_modules/ui/package.json': '{ "name": "ui", "version": "1.0.0" }',
    'node_modules/ui/index.js': `import './ui.css'`,
    'node_modules/ui/ui.css': '.ui { background: url("data:image/svg+xml,%3Csvg/%3E") }',
  };
  const setup = { bundler: 'webpack', output: 'native', mode: 'development', html: false, files };
  await watch(setup, async (first, edit) => {
    const { errors, output } = await edit(entry(2));
    expect(errors).toEqual([]);
    expect(output['main.js']).toContain('console.log(2)');
    expect(output['main.css']).toBe(first.output['main.css']);
  });
});
