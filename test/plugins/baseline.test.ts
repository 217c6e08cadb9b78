import { readdirSync, readFileSync } from 'node:fs';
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
      expect(readdirSync(result.dir).filter((name) => name.endsWith('.tmp'))).toEqual([]);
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
