import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { node } from '../../support/apart';
import { createProject, mountAll, root } from '../../support/project';

/** A top-level function of each folder of src/library. The build keeps their names. */
const MARKS = [
  'applyLibrary',
  'chooseEntries',
  'placeSiblings',
  'writeInjector',
  'annotateScriptBlock',
  'checkEntryPoints',
  'treeShakeLoader',
  'dropAppChunkLoader',
];
const findMarks = (files) => {
  const code = files.map((file) => readFileSync(file, 'utf8')).join();
  return MARKS.filter((name) => code.includes(`function ${name}(`));
};

it('loads none of its code for an app that has the other features on', async () => {
  const dir = createProject(
    mountAll({
      'src/A.vue': '<template><p cls="a" /></template><style module>.a { top: 0 }</style>',
    }),
  );
  const setup = { bundler: 'rspack', dir, options: { layering: true, checks: true, report: true } };
  const script = `require('./load-tests.js');
    require('./build.ts').build(${JSON.stringify(setup)}).then(({ errors }) =>
      process.stdout.write(JSON.stringify([errors, Object.keys(require.cache)]), () => process.exit()));`;
  const [errors, loaded] = JSON.parse(await node(path.join(root, 'test/support'), '-e', script));

  const folder = path.join(root, 'dist/lib');
  const chunks = readdirSync(folder).map((name) => path.join(folder, name));
  const loadedChunks = chunks.filter((file) => loaded.includes(file));
  expect([errors, loadedChunks.length > 0, findMarks(chunks)]).toEqual([[], true, MARKS]);
  expect(findMarks(loadedChunks)).toEqual([]);
});
