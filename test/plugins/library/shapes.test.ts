import { readFileSync } from 'node:fs';
import path from 'node:path';
import { node } from '../../support/apart';
import { GREEN } from '../../support/browser';
import { build } from '../../support/build';
import { bundlers } from '../../support/config';
import { consume, installLibrary, librarySetup, openConsumer, under } from '../../support/library';
import { root } from '../../support/project';
import { INDEX_EFFECTS, SHAPES, writeLibrary } from './shapes';

const example = JSON.parse(readFileSync(path.join(root, 'examples/library/package.json'), 'utf8'));

/** Builds as the example does, and gives the files of the package. */
async function publish(bundler, shapes, split, { sideEffects = example.sideEffects, type } = {}) {
  const manifest = { 'package.json': JSON.stringify({ ...example, name: 'lib', sideEffects }) };
  const { output, errors, warnings } = await build(
    librarySetup({
      bundler,
      output: 'native',
      minimize: true,
      format: type ? 'cjs' : 'es',
      files: { ...writeLibrary(shapes), ...manifest, 'empty.cjs': '' },
      library: { split, combinedCss: 'all.css', specifier: (file) => `#css/${file}` },
      edit({ context, module, output }) {
        output.path = path.join(context, 'dist/es');
        if (type) Object.assign(output, { library: { type }, filename: '[name].cjs' });
        module.rules[3].type = 'asset/inline';
        module.rules.push(
          { resourceQuery: /type=script/, enforce: 'post', loader: `${context}/auto-import.cjs` },
          { test: /\.js$/, resolve: { fullySpecified: false } },
        );
      },
    }),
  );
  expect(errors).toEqual([]);
  return { warnings, files: { ...under('dist/es', output), ...manifest, 'empty.cjs': '' } };
}

const renderAll = (names) => `import { createApp, createSSRApp, h, Suspense } from 'vue';
  import { ${names} } from 'lib';
  const render = () => h(Suspense, () => h('main', [${names}].map((one) => h(one))));`;

/** The text of each of these components for one consumer, and in a browser also its colour. */
async function observe(consumer, files, names) {
  if (consumer === 'node') {
    const script = `${renderAll(names)} import { renderToString } from 'vue/server-renderer';
      console.log(await renderToString(createSSRApp(render)));`;
    const html = await node(installLibrary(files, { 'main.mjs': script }), 'main.mjs');
    const found = [...html.matchAll(/<p id="(\w+)".*?>(.*?)</g)];
    return { shown: Object.fromEntries(found.map(([, id, text]) => [id, { text }])) };
  }
  const main = `${renderAll(names)} createApp(render).mount(document.body);`;
  const built = await consume(consumer, files, main);
  const page = await openConsumer(built);
  await page.waitForSelector('main', { state: 'attached', timeout: 20_000 }).catch(() => {});
  expect(page.problems).toEqual([]);
  const shown = await page.$$eval('p', (all) =>
    all.map((one) => [one.id, { text: one.textContent, color: getComputedStyle(one).color }]),
  );
  return { shown: Object.fromEntries(shown), code: Object.values(built).join() };
}

/** What the table says that the components A, or A and B, show. */
const listExpected = (shapes, letters, consumer) =>
  Object.fromEntries(
    Object.entries(shapes).flatMap(([name, { text }]) =>
      [...letters].map((letter, index) => [
        name + letter,
        { text: text[index] ?? 'plain', color: consumer === 'node' ? undefined : GREEN },
      ]),
    ),
  );

const ONLY_B = ['only-b', ...Object.values(SHAPES).flatMap(({ onlyB }) => onlyB ?? [])];

describe.each(bundlers)('a library of every shape, built by %s', (bundler) => {
  const withEffects = { ...SHAPES, indexEffects: INDEX_EFFECTS };
  let whole, split;
  beforeAll(async () => {
    whole = await publish(bundler, withEffects, false);
    split = await publish(bundler, SHAPES, true);
  });

  it('splits with no warning, and publishes nothing that only a type names', () => {
    expect(split.warnings).toEqual([]);
    expect(Object.entries(split.files).join()).not.toMatch(/only-types|broken/);
  });

  it.each(['webpack', 'vite', 'node'])('behaves for %s as it does unsplit', async (consumer) => {
    const expected = listExpected(SHAPES, 'AB', consumer);
    const names = Object.keys(expected);
    expect((await observe(consumer, whole.files, names)).shown).toEqual(expected);
    expect((await observe(consumer, split.files, names)).shown).toEqual(expected);
  });

  it.each(['commonjs2', 'commonjs-static'])('behaves in Node as %s', async (type) => {
    const { files } = await publish(bundler, SHAPES, true, { type });
    const entry = `import lib from './index.cjs'; export const { ${Object.keys(listExpected(SHAPES, 'AB'))} } = lib;`;
    const expected = listExpected(SHAPES, 'AB', 'node');
    const { shown } = await observe(
      'node',
      { ...files, 'dist/es/index.mjs': entry },
      Object.keys(expected),
    );
    expect(shown).toEqual(expected);
  });

  async function expectOnlyA(consumer, files, shapes) {
    const expected = listExpected(shapes, 'A', consumer);
    const { shown, code } = await observe(consumer, files, Object.keys(expected));
    expect(shown).toEqual(expected);
    expect(ONLY_B.filter((mark) => code.includes(mark))).toEqual([]);
  }

  it.each(['webpack', 'vite'])('gives %s each A with its effects, and nothing of B', (consumer) =>
    expectOnlyA(consumer, split.files, SHAPES),
  );

  it("prints the `sideEffects` that keeps an index's effects, and no more than those", async () => {
    const { warnings } = await publish(bundler, { indexEffects: INDEX_EFFECTS }, true);
    expect(warnings).toEqual([
      expect.stringContaining('dist/es/index.mjs, and with it the effect of src/index.js:2:1'),
    ]);
    const advised = JSON.parse(/Set `"sideEffects": (.*)`/.exec(warnings[0])[1]);
    const listed = await publish(bundler, withEffects, true, { sideEffects: advised });
    expect(listed.warnings).toEqual([]);
    for (const consumer of ['webpack', 'vite']) {
      await expectOnlyA(consumer, listed.files, withEffects);
    }
    const control = await observe('node', whole.files, ['indexEffectsA']);
    expect(control.shown.indexEffectsA.text).toBe(INDEX_EFFECTS.text[0]);
  });
});
