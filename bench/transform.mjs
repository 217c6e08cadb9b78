// Times the `cls` transform alone, ours or vite-plugin-vue-css-module's, on 1,000 SFCs.
import { createRequire } from 'node:module';
import path from 'node:path';
import { promisify } from 'node:util';
import { component, range } from './apps.mjs';

const require = createRequire(import.meta.url);

function ours() {
  const loader = require('../dist/sfc.js').default;
  // The other tool loads Vue's compiler before the clock starts, and so does this.
  require('vue/compiler-sfc');
  const options = { cls: {} };
  const context = {
    rootContext: import.meta.dirname,
    resourceQuery: '?vue&type=template',
    loaders: [{ path: 'sfc-loader', request: 'sfc-loader' }],
    loaderIndex: 0,
    getOptions: () => options,
  };
  return promisify((text, resourcePath, callback) =>
    loader.call({ ...context, resourcePath, async: () => callback }, text),
  );
}

function theirs() {
  const loaded = createRequire(path.join(import.meta.dirname, 'rivals/index.js'))(
    'vite-plugin-vue-css-module',
  );
  const { transform } = (loaded.default ?? loaded)();
  return async (text, file) => (await transform(text, file)).code;
}

const transform = JSON.parse(process.argv[2]).plugin === 'ours' ? ours() : theirs();
const texts = range(1000).map((index) => component(index, { sugar: true, syntax: 'cls' }));
const start = process.cpuUsage();
for (const [index, text] of texts.entries()) {
  const code = await transform(text, `/src/C${index}.vue`);
  if (!code.includes('$style')) throw new Error(`C${index}.vue was not transformed`);
}
const { user, system } = process.cpuUsage(start);
console.log(JSON.stringify({ cpu: (user + system) / 1000 }));
