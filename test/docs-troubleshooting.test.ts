// Builds each symptom of docs/troubleshooting.md, and then its cure, and asks Chromium.
import { BLACK, GREEN, open } from './support/browser';
import { buildClean } from './support/build';
import { filesOf, optionsOf, snippetOf } from './support/docs';

const PAGE = 'docs/troubleshooting.md';
const GRAY = 'rgb(128, 128, 128)';
const MOUNT = `import { createApp } from 'vue'; import App from './App.vue';
  createApp(App).mount(document.body.appendChild(document.createElement('div')));`;

async function readColour(selector, files, setup = {}) {
  const app = { 'src/index.js': MOUNT, ...files };
  return (await open((await buildClean({ bundler: 'rspack', files: app, ...setup })).output)).style(
    selector,
  );
}

it.each([
  ['A scoped rule does not apply', 'h2', BLACK],
  ['A teleported dialog has no style', 'h2', BLACK],
  ["A child's rule beats its parent's", 'button', GRAY],
])('cures: %s', async (heading, selector, wrong) => {
  const files = filesOf(PAGE, heading);
  const cure = snippetOf(PAGE, heading, 'css');
  const cured = files['src/App.vue'].replace(/(?<=<style scoped>)[^<]*/, cure);
  expect(await readColour(selector, files)).toBe(wrong);
  expect(await readColour(selector, { ...files, 'src/App.vue': cured })).toBe(GREEN);
});

describe('styles that differ between development and production', () => {
  const heading = 'Styles differ between development and production';
  const vendors = { test: /node_modules/, name: 'vendors', chunks: 'all', enforce: true };
  const edit = (config) => (config.optimization.splitChunks = { cacheGroups: { vendors } });
  const inBothModes = async (files, options) => [
    await readColour('button', files, { options, mode: 'development', output: 'style-loader' }),
    await readColour('button', files, { options, edit }),
  ];
  const files = { ...filesOf(PAGE, heading), 'src/index.js': `${MOUNT} import 'ui/index.css';` };

  it('are cured by layering', async () => {
    expect(await inBothModes(files, null)).toEqual([GRAY, GREEN]);
    expect(await inBothModes(files, optionsOf(PAGE, heading))).toEqual([GREEN, GREEN]);
  });

  it("are cured by importing the library's CSS first", async () => {
    const first = { ...files, 'src/index.js': `import 'ui/index.css'; ${MOUNT}` };
    expect(await inBothModes(first, null)).toEqual([GREEN, GREEN]);
  });
});
