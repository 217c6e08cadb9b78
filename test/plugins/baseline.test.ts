import { lstatSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import path from 'node:path';
import { buildApart } from '../support/apart';
import { build, createCompiler, heads, places, run, watch } from '../support/build';
import { bundlers } from '../support/config';
import { createProject, mountAll, write } from '../support/project';

const options = { baseline: 'baseline.json', pollution: { immutables: { selectors: ['ui-*'] } } };
const files = mountAll(
  {
    'src/App.vue': '<template><p cls="typo" /></template><style module>.a { top: 0 }</style>',
    'src/a.scss': '.ui-b > [type="x"]::after { top: 0 }\n.ui-a { top: 0 }',
  },
  `import './a.scss';`,
);
const FINDINGS = {
  'src/App.vue': { unknownClass: ['typo'] },
  'src/a.scss': { pollution: ['.ui-a', '.ui-b>[type=x]:after'] },
};
const TEXT = `${JSON.stringify({ version: 1, findings: FINDINGS }, null, 2)}\n`;

const textIn = (dir) => readFileSync(path.join(dir, 'baseline.json'), 'utf8');
const said = ({ errors, warnings }) => heads([...errors, ...warnings]);
async function withCommand(command, work) {
  process.env.VUE_STYLE_KIT_BASELINE = command;
  try {
    return await work();
  } finally {
    delete process.env.VUE_STYLE_KIT_BASELINE;
  }
}

let printed;
beforeEach(() => {
  printed = jest.spyOn(process.stderr, 'write').mockImplementation(() => true);
});
afterEach(() => printed.mockRestore());

describe.each(bundlers)('%s', (bundler) => {
  const setupWith = (more) => ({
    bundler,
    options,
    dir: createProject({ ...files, 'baseline.json': TEXT, ...more }),
  });

  it.each([{ mode: 'development' }, { output: 'native' }])(
    'writes the same sorted file and passes, with %j',
    async (more) => {
      const result = await withCommand('update', () => build({ bundler, options, files, ...more }));
      expect([said(result), textIn(result.dir)]).toEqual([[], TEXT]);
      expect(printed.mock.calls.join()).toContain(
        'baseline.json has 3 entries: 3 added, 0 dropped.',
      );
      expect(readdirSync(result.dir).filter((name) => /\.(?:tmp|lock)$/.test(name))).toEqual([]);
    },
  );

  it('accepts a moved rule, reports a swapped one, and prunes only what is gone', async () => {
    const setup = setupWith({ 'src/a.scss': '\n\n.ui-c { top: 0 }\n.ui-a { top: 0 }' });
    const { errors, warnings } = await build(setup);
    expect([places(errors), heads(warnings)]).toEqual([
      ['src/a.scss:3:1'],
      [expect.stringMatching(/^1 entry .* stale\. .*=prune/)],
    ]);
    expect(places((await withCommand('prune', () => build(setup))).errors)).toEqual([
      'src/a.scss:3:1',
    ]);
    expect(JSON.parse(textIn(setup.dir)).findings['src/a.scss']).toEqual({ pollution: ['.ui-a'] });
  });

  it('keeps the entries of a file that does not compile', async () => {
    const setup = setupWith({ 'src/a.scss': '.ui-a { top: $missing }' });
    await withCommand('update', () => build(setup));
    expect(textIn(setup.dir)).toBe(TEXT);
  });

  it.each([
    ['{ "version": 1, <<<<<<<', 'Restore it'],
    ['{ "version": 1, "findings": { "a": [] } }', 'is not an object'],
    ['{\n<<<<<<< HEAD\n=======\n>>>>>>> other\n}', 'a merge conflict, from line 2'],
    ['{ "version": 2, "findings": {} }', 'Upgrade vue-style-kit'],
  ])('refuses %s, and leaves it as it is', async (text, message) => {
    const setup = setupWith({ 'baseline.json': text });
    expect((await withCommand('update', () => build(setup))).errors.join()).toContain(message);
    expect(textIn(setup.dir)).toBe(text);
  });

  it('reads a file with a byte-order mark and CRLF', async () => {
    expect(
      said(await build(setupWith({ 'baseline.json': `\uFEFF${TEXT.replaceAll('\n', '\r\n')}` }))),
    ).toEqual([]);
  });

  it('names the encoding of a file in UTF-16', async () => {
    const { errors } = await build(
      setupWith({ 'baseline.json': Buffer.from(`\uFEFF${TEXT}`, 'utf16le') }),
    );
    expect(errors.join()).toMatch(/it is in UTF-16LE\.\s+Save it as UTF-8/);
  });

  const nested = (...names) => ({
    'src/index.js': `import './a.css'`,
    'src/a.css': names.map((name) => `.${name} { &:hover { top: 0 } }`).join('\n'),
  });

  it('tells nested rules apart by their parents', async () => {
    const setup = { bundler, options, dir: createProject(nested('ui-a')) };
    await withCommand('update', () => build(setup));
    write(setup.dir, nested('ui-a', 'ui-b'));
    expect(said(await build(setup))).toEqual([
      expect.stringMatching(/^src\/a.css:2:9 `.ui-b:hover`/),
    ]);
  });

  it.each([
    ['an `@scope`', (name) => `@scope (.${name}) { a { top: 0 } }`],
    [
      'a very long list',
      (name) => `.${name}, ${'.mine-and-long, '.repeat(80)}.mine { &:hover { top: 0 } }`,
    ],
  ])('tells the rules under %s apart by their class', async (_, print) => {
    const withRules = (...names) => ({ ...nested(), 'src/a.css': names.map(print).join('\n') });
    const setup = { bundler, options, dir: createProject(withRules('ui-a')) };
    await withCommand('update', () => build(setup));
    write(setup.dir, withRules('ui-a', 'ui-b'));
    expect(said(await build(setup))).toEqual([expect.stringMatching(/^src\/a.css:2:.*\.ui-b/)]);
  });

  it('accepts the entries that release 0.2.0 stored for each parent of a nested rule', async () => {
    const layers = [
      { name: 'vendor', path: 'lib/**' },
      { name: 'app', path: 'src/**' },
    ];
    const store = (layering) =>
      JSON.stringify({ version: 1, findings: { 'src/a.css': { layering } } });
    const buildWith = (subjects) =>
      build({
        bundler,
        options: { baseline: 'baseline.json', layering: { layers } },
        files: {
          'src/index.js': `import '../lib/ui.css'; import './a.css'`,
          'lib/ui.css': '.ui { margin: 0 }',
          'src/a.css': 'ul, ol { a { margin: 1px } }',
          'baseline.json': store(subjects),
        },
      });
    expect(said(await buildWith([]))).toHaveLength(1);
    expect(said(await buildWith(['ol a', 'ul a']))).toEqual([]);
  });

  it('accepts all that a file of release 0.2.0 did, also outside the context', async () => {
    const stored = JSON.stringify({
      version: 1,
      findings: { 'src/a.css': { pollution: ['&:hover'] } },
    });
    const parent = createProject({ 'baseline.json': stored });
    const dir = createProject({ ...nested('ui-a', 'ui-b'), 'baseline.json': stored }, { parent });
    for (const baseline of ['baseline.json', '../baseline.json']) {
      const setup = { bundler, dir, options: { ...options, baseline } };
      await withCommand('prune', () => build(setup));
      expect(said(await build(setup))).toEqual([]);
    }
  });

  it('keeps the entries of two apps that update one file at once, through a symlink too', async () => {
    const parent = createProject({});
    const setups = [
      ['ui-a', '../baseline.json'],
      ['ui-b', 'link.json'],
    ].map(([name, baseline]) => ({
      bundler,
      dir: createProject(nested(name), { parent }),
      options: { ...options, baseline },
    }));
    const link = path.join(setups[1].dir, 'link.json');
    symlinkSync('../baseline.json', link);
    await withCommand('update', () => Promise.all(setups.map((setup) => buildApart(setup))));
    for (const setup of setups) await withCommand('prune', () => build(setup));
    for (const setup of setups) expect(said(await build(setup))).toEqual([]);
    expect(lstatSync(link).isSymbolicLink()).toBe(true);
    write(setups[0].dir, nested('ui-a', 'ui-b'));
    expect(places((await build(setups[0])).errors)).toEqual(['src/a.css:2:9']);
  });

  it('keeps what another process writes during the build', async () => {
    const setup = setupWith({ 'other.css': '' });
    const other = { 'other.css': { pollution: ['.ui-z'] } };
    const writeOther = () =>
      write(setup.dir, { 'baseline.json': JSON.stringify({ version: 1, findings: other }) });
    const edit = ({ plugins }) =>
      plugins.push({
        apply: ({ hooks }) => hooks.afterCompile.tap({ name: 'test', stage: -1 }, writeOther),
      });
    await withCommand('update', () => build({ ...setup, edit }));
    expect(JSON.parse(textIn(setup.dir)).findings).toEqual({ ...other, ...FINDINGS });
  });

  it("keeps the entries of a hoisted package's file that this build does not read", async () => {
    const parent = createProject({ 'node_modules/ui/a.css': '' });
    const findings = { 'node_modules/ui/a.css': { layering: ['(unlayered)'] }, ...FINDINGS };
    const dir = createProject(
      { ...files, 'baseline.json': JSON.stringify({ version: 1, findings }) },
      { parent },
    );
    expect(said(await build({ bundler, options, dir }))).toEqual([]);
  });

  it('says how to make a missing file', async () => {
    expect(said(await build({ bundler, options, files }))).toContain(
      'The baseline baseline.json does not exist. Build once with VUE_STYLE_KIT_BASELINE=update to make it.',
    );
  });

  it.each(['together', 'one after the other'])(
    'holds the findings of two compilers that run %s',
    async (order) => {
      const dir = createProject(files);
      const create = (entry) =>
        createCompiler({ bundler, options, dir, edit: (config) => (config.entry = entry) });
      const runBoth = async () => {
        if (order === 'together') {
          return Promise.all(
            [await create('./src/App.vue'), await create('./src/a.scss')].map(({ compiler }) =>
              run(compiler),
            ),
          );
        }
        return [
          await run((await create('./src/App.vue')).compiler),
          await run((await create('./src/a.scss')).compiler),
        ];
      };
      await withCommand('update', runBoth);
      await withCommand('prune', runBoth);
      expect([textIn(dir), (await runBoth()).flatMap(said)]).toEqual([TEXT, []]);
    },
  );

  it('follows the file in watch mode', async () => {
    await watch(setupWith({}), async (first, edit) => {
      expect(said(first)).toEqual([]);
      expect(
        places((await edit({ 'baseline.json': TEXT.replace('".ui-a",', '') })).errors),
      ).toEqual(['src/a.scss:2:1']);
      expect(said(await edit({ 'baseline.json': TEXT }))).toEqual([]);
    });
  });

  it('is right from a warm cache', async () => {
    const setup = { ...setupWith({}), cache: true };
    await buildApart(setup);
    write(setup.dir, { 'baseline.json': TEXT.replace('".ui-a",', '') });
    const warm = await buildApart(setup);
    expect([warm.built, places(warm.errors), warm.warnings]).toEqual([0, ['src/a.scss:2:1'], []]);
  });

  it('prints many findings on about a screen, and only the new one after an edit', async () => {
    const rules = (count) =>
      Array.from({ length: count }, (_, index) => `.ui-${index} { top: 0 }`).join('\n');
    const names = Array.from({ length: 30 }, (_, index) => `src/${index}.css`);
    const many = {
      'src/index.js': names.map((name) => `import '../${name}';`).join(''),
      ...Object.fromEntries(names.map((name) => [name, rules(20)])),
    };
    await watch(
      { bundler, files: many, options: { pollution: options.pollution } },
      async (_, edit) => {
        const { errors } = await edit({ 'src/7.css': rules(21) });
        expect(heads(errors)).toEqual([
          expect.stringMatching(/^src\/7.css:21:1 /),
          '600 findings as before, in 30 files:',
        ]);
      },
    );
    const { errors } = await build({
      bundler,
      files: many,
      options: { pollution: options.pollution },
    });
    expect(errors[0]).toMatch(/> 1 \| .*Also in src\/0.css:\n {2}src\/0.css:2:1 .* and 5 more$/s);
    expect(errors.at(-1)).toContain('540 more findings, in 27 files');
    expect(errors.join('\n').split('\n').length).toBeLessThan(80);
  });
});

it('accepts a rule that Lightning CSS flattens by the parent that release 0.2.0 stored, unless that is a finding too', async () => {
  const buildWith = (css) =>
    build({
      bundler: 'rspack',
      options,
      between: [{ loader: 'builtin:lightningcss-loader', options: { targets: ['chrome 100'] } }],
      files: {
        'src/index.js': `import './a.css'`,
        'src/a.css': css,
        'baseline.json': JSON.stringify({
          version: 1,
          findings: { 'src/a.css': { pollution: ['.ui-a'] } },
        }),
      },
    });
  expect(await buildWith('.ui-a { &:hover { top: 0 } }')).toMatchObject({
    errors: [],
    warnings: [],
  });
  const { errors } = await buildWith('.ui-a { left: 0 }\n.ui-a { &:hover { top: 0 } }');
  expect(places(errors)).toEqual(['src/a.css:2:9']);
});
