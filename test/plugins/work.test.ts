// Timing is too noisy to test, so these tests count the costly steps of a build and of a rebuild.
import path from 'node:path';
import { node } from '../support/apart';
import { bundlers } from '../support/config';
import { createProject, mountAll } from '../support/project';

const COUNT = 4;
const names = Array.from({ length: COUNT }, (_, index) => `src/C${index}.vue`);

const scoped = (top) => `<script setup>const tone = 'red'</script>
<template><p class="a" /></template>
<style scoped lang="scss">@use './theme'; .a { top: ${top}px; @include theme.round }</style>`;
const withStyle = (top) =>
  scoped(top).replace('scoped', 'module').replace('class="a"', ':class="$style.a"');
const withCls = (top) => withStyle(top).replace(':class="$style.a"', 'cls="a"');

/** An app of `COUNT` components and a package's stylesheet. Its rebuild follows an edit to one block. */
function createApp(component, round = 'left: 0') {
  const files = {
    ...Object.fromEntries(names.map((name, index) => [name, component(index)])),
    'src/_theme.scss': `@mixin round { ${round} }`,
    'node_modules/ui/index.css': '.ui-button { top: 0 }',
  };
  const dir = createProject(mountAll(files, `import 'ui/index.css';`));
  return { dir, saved: { [names[0]]: component(100) } };
}

const immutables = { libs: ['ui/index.css'] };

/** For each case: its components, its options, and the case with no plugin that it is compared with. */
const CASES = {
  scoped: [scoped, null],
  defaults: [scoped, {}, 'scoped'],
  modules: [withStyle, null],
  cls: [withCls, {}, 'modules'],
  cssVars: [scoped, {}, 'scoped', 'color: v-bind-m(tone)'],
  layering: [scoped, { layering: true }, 'scoped'],
  pollution: [scoped, { pollution: { immutables } }, 'scoped'],
  checks: [scoped, { checks: true, report: true }, 'scoped'],
};

describe.each(bundlers)('%s', (bundler) => {
  let results;
  beforeAll(async () => {
    const setups = Object.values(CASES).map(([component, options, , round]) => ({
      ...createApp(component, round),
      bundler,
      options,
      mode: 'development',
      html: false,
    }));
    const script = path.join(__dirname, '../support/count-work.js');
    const list = JSON.parse(await node(__dirname, script, JSON.stringify(setups)));
    results = Object.fromEntries(Object.keys(CASES).map((name, index) => [name, list[index]]));
  });

  /** The steps that the plugin adds to a build more often than `limits` allow. A missing limit is 0. */
  function findExcess(name, build, limits) {
    const control = results[CASES[name][2]][build];
    return Object.entries(results[name][build])
      .map(([step, count]) => ({ build, step, added: count - control[step] }))
      .filter(({ step, added }) => added > (limits[step] ?? 0));
  }

  it('sees each step of a build with no plugin', () => {
    const { cold, rebuild } = results.scoped;
    // The package's stylesheet passes css-loader too, and Vue parses each block once more to scope it.
    expect(cold).toEqual({ sfcParses: 4, sassRuns: 4, cssLoaderRuns: 5, cssParses: 9 });
    expect(rebuild).toEqual({ sfcParses: 1, sassRuns: 1, cssLoaderRuns: 1, cssParses: 2 });
  });

  it.each([
    ['defaults', {}, {}],
    // css-loader runs again, on the side, to tell the keys of the block's class map.
    [
      'cls',
      { sfcParses: COUNT, cssParses: COUNT, cssLoaderRuns: COUNT },
      { sfcParses: 1, cssParses: 1, cssLoaderRuns: 1 },
    ],
    // Rspack rebuilds a block beside its component, too early to reuse the search for bindings.
    [
      'cssVars',
      { sfcParses: 2 * COUNT, cssParses: 2 * COUNT },
      { sfcParses: 2, cssParses: 2, ...(bundler === 'rspack' && { sassRuns: 1 }) },
    ],
    ['layering', { sfcParses: COUNT, cssParses: COUNT + 1 }, { sfcParses: 1, cssParses: 1 }],
    ['pollution', { cssParses: 1 }, {}],
    ['checks', { sfcParses: COUNT, cssParses: COUNT + 1 }, { sfcParses: 1, cssParses: 1 }],
  ])('adds at most, with %s: %j, and in a rebuild %j', (name, cold, rebuild) => {
    expect(results[name].errors).toEqual([]);
    expect([...findExcess(name, 'cold', cold), ...findExcess(name, 'rebuild', rebuild)]).toEqual(
      [],
    );
  });

  // The cases run in one process, in their order, so each still has what the earlier ones loaded.
  it.each([
    ['layering', 'plugins-layering.js'],
    ['pollution', 'loaders-pollution.js'],
    ['checks', 'plugins-checks.js'],
    ['checks', 'loaders-model.js'],
    ['checks', 'plugins-report.js'],
  ])('loads no code for %s until it is on: %s', (name, file) => {
    const isLoaded = ({ loaded }) => loaded.some((module) => path.basename(module) === file);
    expect([isLoaded(results.cssVars), isLoaded(results[name])]).toEqual([false, true]);
  });
});
