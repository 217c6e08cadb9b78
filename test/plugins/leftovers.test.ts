// Loaders send facts to the plugin as assets. None may show in the output or in the stats.
import { bundlers } from '../support/config';
import { watch } from '../support/build';
import { mountAll } from '../support/project';

const files = mountAll({
  'src/App.vue': `<template><img src="./dot.svg" class="a"></template>
    <style scoped>.a { color: red; background: url(./dot.svg) }</style>`,
  'src/dot.svg': '<svg xmlns="http://www.w3.org/2000/svg"/>',
  'src/splash.css': '.splash { color: green }',
  'src/index.ejs': `<html><head><style><%= require('./splash.css?inline').default %></style></head></html>`,
});

/** The files of the first build and of a rebuild, and each name of a file that their stats hold. */
async function listFiles(bundler, options) {
  const builds = [];
  let named;
  const edit = (config) => {
    // webpack then freezes the assets of a sealed compilation, where it would otherwise only warn.
    if (bundler === 'webpack') config.experiments.backCompat = false;
    const inline = { loader: 'css-loader', options: { exportType: 'string' } };
    for (const rule of config.module.rules) rule.resourceQuery = { not: [/inline/] };
    config.module.rules.push({
      test: /\.css$/,
      resourceQuery: /inline/,
      type: 'javascript/auto',
      use: [inline],
    });
    config.plugins.push((compiler) =>
      compiler.hooks.done.tap('test', (stats) => {
        named = new Set();
        JSON.stringify(stats.toJson({ all: true, source: false }), (key, value) => {
          if (/^(?:assets|files|auxiliaryFiles|auxiliaryAssets)$/.test(key)) {
            for (const file of Array.isArray(value) ? value : []) {
              named.add(file.name ?? file.type ?? file);
            }
          }
          return value;
        });
      }),
    );
  };
  const html = { templateContent: false, template: 'src/index.ejs' };
  await watch({ bundler, mode: 'development', files, options, html, edit }, async (first, save) => {
    const note = ({ errors, output }) => {
      expect(errors).toEqual([]);
      expect(output['index.html']).toContain('.splash');
      const isFile = (name) => !name.startsWith('assets by');
      builds.push({ output: Object.keys(output), stats: [...named].filter(isFile).sort() });
    };
    note(first);
    note(await save({ 'src/App.vue': files['src/App.vue'].replace('red', 'blue') }));
  });
  return builds;
}

it.each(bundlers)('lists the same files as with no plugin, on %s', async (bundler) => {
  const options = { layering: true, checks: { duplicates: 'warning' } };
  expect(await listFiles(bundler, options)).toEqual(await listFiles(bundler, null));
});
