import { readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { VueStyleKitPlugin } from 'vue-style-kit';
import { GREEN, open } from './support/browser';
import { buildClean } from './support/build';
import { buildLibrary } from './support/library';
import { mountAll, root } from './support/project';

const pages = ['README.md', ...readdirSync(path.join(root, 'docs')).map((name) => `docs/${name}`)];
const configs = pages.flatMap((page) =>
  [...readFileSync(path.join(root, page), 'utf8').matchAll(/^```js\n(.*?)^```/gms)].map(
    ([, code]) => ({ page, code }),
  ),
);
const files = mountAll({
  'src/App.vue': '<template><p cls="a" /></template><style module>.a { color: green }</style>',
});

/** A whole config, a list of rules or the plugin alone, as a change to the tests' own config. */
function toEdit(code) {
  const module = {};
  const body = code.startsWith('new ')
    ? `return ${code}`
    : `{ ${code}; return typeof rules == 'object' && rules }`;
  const value = new Function(
    'module',
    'require',
    'VueStyleKitPlugin',
    body.includes('module.exports') ? `{${code}}` : body,
  )(module, createRequire(__filename), VueStyleKitPlugin);
  return (config) => {
    if (value instanceof VueStyleKitPlugin) config.plugins.push(value);
    else if (value) config.module.rules = value;
    else {
      Object.assign(config, module.exports, {
        plugins: [...module.exports.plugins, ...config.plugins.slice(1)],
      });
    }
  };
}

it.each(configs)('runs config %# of $page', async ({ code }) => {
  const setup = { bundler: 'webpack', files, edit: toEdit(code) };
  if (code.includes('library:')) {
    const { output } = await buildLibrary({
      ...setup,
      library: false,
      options: { cls: false, cssVars: false },
    });
    expect(output['index.mjs']).toMatch(/import "my-kit\/dist\/index.css"|adoptedStyleSheets/);
  } else {
    const { output } = await buildClean({ ...setup, options: null });
    expect(await (await open(output)).style('p')).toBe(GREEN);
  }
});
