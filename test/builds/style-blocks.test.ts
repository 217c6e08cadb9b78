import { buildClean } from '../support/build';
import { builds } from '../support/config';
import { createProject, mountAll } from '../support/project';

const styles = [
  '<style> </style>',
  '<style module>\r\n  .a { color: green }\r\n</style>',
  '<style></style>',
  '<style lang="sass">\n@use "sass:math"\n.b\n\tcontent: "&amp; <b>"\n</style>',
  '<style lang="less" title="a > b">.c { .d { top: 0 } }</style >',
].join('\n');

// Tells what the loader on the left of vue-loader gets.
const SPY = `module.exports = function (text, map) {
  const seen = { path: require('path').basename(this.resourcePath), text, mappings: map?.mappings };
  this.emitFile('seen' + /index=(\\d)/.exec(this.resourceQuery)[1], JSON.stringify(seen));
  return '';
}`;

describe.each(builds)('$bundler in $mode', (build) => {
  it.each([
    ['no source maps', {}],
    ['source maps', { devtool: 'source-map' }],
    ['appendExtension', { loaders: { vue: { appendExtension: true } } }],
  ])('hands on each style block as vue-loader does, with %s', async (_, setup) => {
    async function seenWith(options, attribute) {
      // Vue's own template loader fails with appendExtension.
      const template = setup.loaders ? '' : `<template><p ${attribute} /></template>`;
      const dir = createProject({
        ...mountAll({ 'src/App.vue': `<script>export default {}</script>${template}\n${styles}` }),
        'spy.js': SPY,
      });
      const edit = ({ module: { rules } }) => {
        for (const { use } of rules.slice(4)) use.push(`${dir}/spy.js`);
      };
      const { output } = await buildClean({ ...build, ...setup, dir, options, edit });
      return [0, 1, 2].map((index) => JSON.parse(output[`seen${index}`]));
    }

    const ours = await seenWith({ cls: { unknownClass: 'off' } }, 'cls="a"');
    expect(ours).toEqual(await seenWith(null, ':class="$style.a"'));
    expect(ours[0].text).toBe('\r\n  .a { color: green }\r\n');
  });
});
