import { originalPositionFor, TraceMap } from '@jridgewell/trace-mapping';
import { open } from '../../support/browser';
import { buildApart } from '../../support/apart';
import { watch } from '../../support/build';
import { bundlers } from '../../support/config';
import { buildLibrary, librarySetup } from '../../support/library';
import { createProject, write } from '../../support/project';

const files = {
  'src/index.js': `export { default as A } from './A.vue'; export const lazy = () => import('./lazy.js');`,
  'src/A.vue': `<script>\nexport default {\n  mounted() {\n    console.log('needle');\n  },\n};\n</script>
<template><p class="a" /></template>\n<style>\n.first { top: 0 }\n.thread { left: 11px }\n</style>`,
  'src/lazy.js': `import './lazy.css'; export default 1`,
  'src/lazy.css': '.lazy { top: 21px }',
};
const kinds = [
  { format: 'es', css: 'sibling' },
  { format: 'cjs', css: 'sibling' },
  { format: 'es', css: 'extract' },
  { format: 'umd', css: 'inject' },
];
const edited = {
  'src/lazy.css': '.lazy { top: 22px }',
  'src/A.vue': files['src/A.vue'].replace('11px', '12px'),
};
const sizes = ({ output }) =>
  Object.values(output)
    .join()
    .match(/\d\dpx/g)
    .sort();

function originOf(code, map, word) {
  const lines = code.slice(0, code.indexOf(word)).split('\n');
  const at = { line: lines.length, column: lines.at(-1).length };
  const { source, line } = originalPositionFor(new TraceMap(map), at);
  return `${/src\/[\w.]+/.exec(source)}:${line}`;
}

describe.each(bundlers.flatMap((bundler) => kinds.map((kind) => ({ bundler, ...kind }))))(
  '$bundler, $format, $css',
  ({ css, ...rest }) => {
    const setup = { ...rest, files, library: { css } };

    it.each([false, true])('keeps source maps right, minimize %s', async (minimize) => {
      const { output } = await buildLibrary({ ...setup, minimize, devtool: 'source-map' });
      const name = setup.format === 'es' ? 'index.mjs' : 'index.js';
      expect(originOf(output[name], output[`${name}.map`], 'console.log')).toBe('src/A.vue:4');

      const page =
        css === 'inject' &&
        (await open({
          ...output,
          'index.html': '<script src="/vue.js"></script><script src="index.js"></script>',
        }));
      const text = page ? await page.textContent('style') : output['index.css'];
      const [, map] = /sourceMappingURL=(?:.*\/)?([\w.]+)/.exec(text);
      expect(originOf(text, output[map], '.thread')).toBe('src/A.vue:11');
    });

    it.each([true, false])(
      'renames each file that a CSS edit changes, realContentHash %s',
      async (realContentHash) => {
        const dir = createProject(files);
        const edit = (config) => {
          Object.assign(config.output, {
            filename: '[name].[contenthash].js',
            chunkFilename: '[id].[contenthash].js',
          });
          config.optimization.realContentHash = realContentHash;
        };
        let before = await buildLibrary({ ...setup, dir, edit });
        for (const [name, text] of Object.entries(edited)) {
          write(dir, { [name]: text });
          const after = await buildLibrary({ ...setup, dir, edit });
          const stale = Object.keys(after.output).filter(
            (file) => file in before.output && before.output[file] !== after.output[file],
          );
          expect(stale).toEqual([]);
          expect(sizes(after)).not.toEqual(sizes(before));
          before = after;
        }
      },
    );

    it('follows edits in watch mode', async () => {
      await watch(librarySetup(setup), async (first, edit) => {
        const second = await edit(edited);
        expect([sizes(first), sizes(second)]).toEqual([
          ['11px', '21px'],
          ['12px', '22px'],
        ]);
        await edit({ 'src/lazy.js': `${files['src/lazy.js']}0` });
        const { output, errors } = await edit({ 'src/lazy.js': files['src/lazy.js'] });
        expect({ output, errors }).toEqual({ output: second.output, errors: [] });
      });
    });

    it('gives the same from a warm cache, and notices an edit', async () => {
      const cached = { ...setup, dir: createProject(files), cache: true };
      const cold = await buildApart(cached);
      expect(await buildApart(cached)).toEqual({ ...cold, errors: [], built: 0 });
      write(cold.dir, edited);
      expect(sizes(await buildApart(cached))).toEqual(['12px', '22px']);
    });

    it('keeps two compilers apart', async () => {
      const results = await Promise.all(
        [files, { ...files, ...edited }].map((files) => buildLibrary({ ...setup, files })),
      );
      expect(results.map(sizes)).toEqual([
        ['11px', '21px'],
        ['12px', '22px'],
      ]);
    });
  },
);
