import { createRequire } from 'node:module';
import path from 'node:path';
import { open } from './browser';
import { buildClean } from './build';
import { page } from './config';
import { readFolder } from './examples';
import { createProject } from './project';

const FORMATS = {
  es(config, { api }) {
    config.experiments.outputModule = true;
    config.externals = { vue: 'module vue' };
    Object.assign(config.output, {
      module: true,
      filename: '[name].mjs',
      chunkFilename: 'chunks/[name].mjs',
      library: { type: api.rspackVersion ? 'modern-module' : 'module' },
    });
  },
  cjs(config) {
    config.externals = { vue: 'commonjs vue' };
    config.output.library = { type: 'commonjs2' };
  },
  umd(config) {
    config.externals = { vue: { root: 'Vue', commonjs: 'vue', commonjs2: 'vue', amd: 'vue' } };
    config.output.library = { type: 'umd', name: 'Lib' };
  },
};

/** The set-up of a library's build, in the format 'es', 'cjs' or 'umd'. */
export const librarySetup = ({ format = 'es', library = true, entry, ...setup }) => ({
  html: false,
  ...setup,
  options: { library, ...setup.options },
  edit(config, tools) {
    config.entry = entry ?? { index: './src/index.js' };
    FORMATS[format](config, tools);
    setup.edit?.(config, tools);
  },
});

export const buildLibrary = (setup) => buildClean(librarySetup(setup));

export const under = (folder, files) =>
  Object.fromEntries(Object.entries(files).map(([name, text]) => [`${folder}/${name}`, text]));

/** A project that has a library's output installed as the package `lib`. */
export const installLibrary = (output, files = {}, where = undefined) =>
  createProject(
    {
      'node_modules/lib/package.json': '{ "name": "lib", "sideEffects": ["**/*.css"] }',
      ...under('node_modules/lib', output),

      ...files,
    },
    where,
  );

export const consumers = ['webpack', 'rspack', 'vite', 'esbuild'];

/** Builds `main.js` against the library with a consumer's bundler, which knows nothing of us. */
export async function consume(consumer, output, main, where = undefined) {
  const dir = installLibrary(output, { 'main.js': main }, where);
  await createRequire(__filename)('./consume.mjs').bundle(consumer, dir);
  return readFolder(path.join(dir, 'out'));
}

export function openConsumer(files) {
  const html = page('production').replace(
    '</head>',
    `<script type="importmap">{ "imports": { "vue": "/vue.mjs" } }</script>
    ${files['main.css'] ? '<link rel="stylesheet" href="main.css">' : ''}
    <script type="module" src="main.js"></script></head>`,
  );
  return open({ ...files, 'index.html': html });
}

export const MOUNT = `const mount = (component) => createApp(component).mount(document.body.appendChild(document.createElement('div')));`;
export const SVG = '<svg xmlns="http://www.w3.org/2000/svg" width="7" height="7"/>';

/** Whether an element's background image can be fetched. */
export const imageLoads = async (page, selector) =>
  page.evaluate(
    async (value) => (await (await fetch(JSON.parse(value.slice(4, -1)))).text()).includes('<svg'),
    await page.style(selector, 'background-image'),
  );
