// Follows each piece of advice of the checks, and reads the page before and after. The advice of
// `duplicates` is followed in duplicates.test.ts, and more of `deadRules` in no-effect.test.ts.
import { BLACK, BLUE, GREEN, open, RED } from '../../support/browser';
import { build, buildClean, heads } from '../../support/build';
import { page as emptyPage } from '../../support/config';
import { optionsOf, snippetOf } from '../../support/docs';
import { mountAll } from '../../support/project';

const sfc = (template, css, attributes = '') =>
  `<template>${template}</template>\n<style ${attributes}>\n${css}\n</style>`;
/** A library's element, which has no scope attribute of the component that renders it. */
const foreign = (id, name, outer = '') =>
  `<div class="${outer}" v-html="'<p id=${id} class=${name}></p>'" />`;
const pollution = {
  immutables: { selectors: ['ui-*'] },
  severity: 'warning',
  collisions: 'warning',
  bareSelectors: 'warning',
};

/**
 * Each case is `src/<name>.vue` before and after its fix, and any other files. `colors` gives the
 * colour of an element before and after. An id that ends in `-other` is outside the component.
 */
const SUITES = {
  pollution: {
    options: { pollution },
    fixedOptions: { pollution: { ...pollution, excludeRules: ['src/dark.css'] } },
    body: `<p id="own-other" class="ui-a"></p><p id="deep-other" class="ui-b"></p><p id="escape-other" class="ui-c"></p><i id="bare-other"></i><b id="scope-other"></b>`,
    cases: {
      Own: {
        says: /restyles every .ui-a .*Put it under a class of your own/s,
        before: sfc(foreign('own', 'ui-a'), '.ui-a { color: red }'),
        after: sfc(foreign('own', 'ui-a', 'cart'), '.cart .ui-a { color: red }'),
        colors: { own: [RED, RED], 'own-other': [RED, BLACK] },
      },
      Deep: {
        says: /`body .ui-b` reaches the whole page through .ui-b .*use :deep\(\) in a scoped block/s,
        before: sfc(foreign('deep', 'ui-b'), 'body .ui-b { color: red }'),
        after: sfc(foreign('deep', 'ui-b'), ':deep(.ui-b) { color: red }', 'scoped'),
        colors: { deep: [RED, RED], 'deep-other': [RED, BLACK] },
      },
      Escape: {
        says: /Write :deep\(\) in place of :global\(\)/,
        before: sfc(foreign('escape', 'ui-c', 'x'), '.x :global(.ui-c) { color: red }', 'scoped'),
        after: sfc(foreign('escape', 'ui-c', 'x'), '.x :deep(.ui-c) { color: red }', 'scoped'),
        colors: { escape: [RED, RED], 'escape-other': [RED, BLACK] },
      },
      Theme: {
        says: /move it to a file that `pollution.excludeRules` lists/,
        before: sfc('<p id="theme" style="color: var(--t)" />', 'html.ui-dark { --t: red }'),
        after: `<template><p id="theme" style="color: var(--t)" /></template><script setup>import './dark.css'</script>`,
        files: { 'src/dark.css': 'html.ui-dark { --t: red }' },
        colors: { theme: [RED, RED] },
      },
      Bare: {
        says: /`i` has no class.*Put it under a class of your own/s,
        before: sfc('<div><i id="bare" /></div>', 'i { color: red }'),
        after: sfc('<div class="note"><i id="bare" /></div>', '.note i { color: red }'),
        colors: { bare: [RED, RED], 'bare-other': [RED, BLACK] },
      },
      Scope: {
        says: /make the block scoped/,
        before: sfc('<b id="scope" />', 'b { color: red }'),
        after: sfc('<b id="scope" />', 'b { color: red }', 'scoped'),
        colors: { scope: [RED, RED], 'scope-other': [RED, BLACK] },
      },
      Page: {
        says: /Move it to a stylesheet that the entry script imports/,
        before: sfc('<p id="page" style="color: var(--p)" />', 'body { --p: red }'),
        after: '<template><p id="page" style="color: var(--p)" /></template>',
        fixedEntry: `import './page.css';`,
        files: { 'src/page.css': 'body { --p: red }' },
        colors: { page: [RED, RED] },
      },
      Rename: {
        says: /`.tip` is also defined at src\/First.vue:3:1, and one overrides the other.*Rename one/s,
        before: sfc('<p id="rename" class="tip" />', '.tip { color: red }'),
        after: sfc('<p id="rename" class="hint" />', '.hint { color: red }'),
        files: {
          'src/First.vue': sfc(
            '<p id="tip" class="tip" /><p id="tag" class="tag" /><p id="pin" class="pin" />',
            '.tip { color: blue }\n.tag { top: 0 }\n.pin { color: blue }',
          ),
        },
        colors: { rename: [RED, RED], tip: [RED, BLUE] },
      },
      Scoped: {
        says: /`.tag` is also defined at src\/First.vue:4:1, so an element with this class gets the styles of both/,
        before: sfc('<p id="scoped" class="tag" />', '.tag { color: red }'),
        after: sfc('<p id="scoped" class="tag" />', '.tag { color: red }', 'scoped'),
        colors: { scoped: [RED, RED], tag: [RED, BLACK] },
      },
      Module: {
        says: /Module.vue:4:1 `.pin` is also defined at src\/First.vue:5:1, and one overrides/,
        before: sfc(
          '<p id="module" class="pin" />',
          `@use './parts/box';\n.pin { @extend %box }`,
          'lang="scss"',
        ),
        after: sfc(
          '<p id="module" :class="$style.pin" />',
          `@use './parts/box';\n.pin { @extend %box }`,
          'lang="scss" module',
        ),
        files: { 'src/parts/_box.scss': '%box { color: red }' },
        colors: { module: [RED, RED], pin: [RED, BLUE] },
      },
    },
  },
  checks: {
    options: { checks: { undefinedVariables: 'warning', deadRules: 'warning' } },
    fixedOptions: {
      checks: { undefinedVariables: 'warning', deadRules: 'warning', knownVariables: ['--host'] },
    },
    body: '<style>:root { --host: green }</style>',
    cases: {
      Typo: {
        says: /Did you mean `--accent`/,
        before: sfc('<p id="typo" />', '#typo { --accent: green; color: var(--acent) }'),
        after: sfc('<p id="typo" />', '#typo { --accent: green; color: var(--accent) }'),
        colors: { typo: [BLACK, GREEN] },
      },
      Set: {
        says: /Set it/,
        before: sfc('<p id="set" />', '#set { color: var(--unset) }'),
        after: sfc('<p id="set" style="--unset: green" />', '#set { color: var(--unset) }'),
        colors: { set: [BLACK, GREEN] },
      },
      Fallback: {
        says: /give it a fallback/,
        before: sfc('<p id="fallback" />', '#fallback { color: var(--missing) }'),
        after: sfc('<p id="fallback" />', '#fallback { color: var(--missing, green) }'),
        colors: { fallback: [BLACK, GREEN] },
      },
      Known: {
        says: /list it in `checks.knownVariables`/,
        before: sfc('<p id="known" />', '#known { color: var(--host) }'),
        after: sfc('<p id="known" />', '#known { color: var(--host) }'),
        colors: { known: [GREEN, GREEN] },
      },
      Root: {
        says: /Move the rule to a `<style>` without `scoped`/,
        before: sfc('<p id="root" style="color: var(--r)" />', ':root { --r: green }', 'scoped'),
        after: sfc('<p id="root" style="color: var(--r)" />', ':root { --r: green }'),
        colors: { root: [BLACK, GREEN] },
      },
      Local: {
        says: /without `:deep\(\)`. Wrap each class of another component in `:global\(\)`/,
        before: sfc(foreign('local', 'cell'), 'div :deep(.cell) { color: green }', 'module'),
        after: sfc(foreign('local', 'cell'), 'div :global(.cell) { color: green }', 'module'),
        colors: { local: [BLACK, GREEN] },
      },
    },
  },
};

/** The page is served apart from the build, as a host's would be, so no check can read it. */
async function readColors({ output }, body, ids) {
  const tags = '<link rel="stylesheet" href="main.css"><script src="main.js"></script>';
  const html = emptyPage('production', body + tags).replace('<html>', '<html class="ui-dark">');
  return (await open({ ...output, 'index.html': html })).styles(ids);
}

describe.each([
  { bundler: 'webpack', output: 'extract' },
  { bundler: 'rspack', output: 'native' },
])('$bundler, $output', (stack) => {
  describe.each(Object.entries(SUITES))('%s', (_, { options, fixedOptions, body, cases }) => {
    const list = Object.entries(cases);
    const ids = list.flatMap(([, { colors }]) => Object.keys(colors));
    const toSetup = (version, entry) => {
      const components = list.map(([name, texts]) => [`src/${name}.vue`, texts[version]]);
      const others = list.flatMap(([, { files = {} }]) => Object.entries(files));
      const files = mountAll(Object.fromEntries([...others, ...components]), entry);
      return { ...stack, html: false, files };
    };
    let warnings, before, after;
    beforeAll(async () => {
      const failing = await build({ ...toSetup('before'), options });
      const entry = list.map(([, { fixedEntry }]) => fixedEntry).join('');
      const fixed = await buildClean({ ...toSetup('after', entry), options: fixedOptions });
      warnings = [...failing.errors, ...failing.warnings];
      before = await readColors(failing, body, ids);
      after = await readColors(fixed, body, ids);
    });

    it.each(list)('%s', (name, { says, colors }) => {
      const own = warnings.filter((text) => heads([text])[0].startsWith(`src/${name}.vue`));
      expect(own).toEqual([expect.stringMatching(says)]);
      const seen = Object.keys(colors).map((id) => [id, [before[id], after[id]]]);
      expect(Object.fromEntries(seen)).toEqual(colors);
    });
    it('reports nothing else', () => expect(warnings).toHaveLength(list.length));
  });
});

describe('a rule that a mixin or `@extend` writes', () => {
  const files = {
    'src/index.js': `import './a.scss'; import './b.scss';`,
    'src/_m.scss':
      '@mixin hover { &:hover { top: var(--no) } }\n@mixin deep { :deep(p) { top: 0 } }\n.box { top: 0 }',
    'src/a.scss': `@use 'm';\n/* vue-style-kit-allow */\n.ui-a { @include m.hover; @include m.deep }\n.ui-b { @include m.hover }\n.a { @extend .box; left: 0 }\n.ui-c { @extend .box }`,
    'src/b.scss': `@use 'm';\n.b { @include m.deep }`,
  };
  const options = { pollution, checks: { undefinedVariables: 'warning', deadRules: 'warning' } };

  it('is reported with the line of the call, unless that call is allowed', async () => {
    const { warnings } = await build({ bundler: 'rspack', files, options });
    const summaries = warnings.map((text) =>
      [/\S+ `.*?`/.exec(heads([text])[0])[0], /called at (\S+)\./.exec(text)?.[1]].join(' ').trim(),
    );
    expect(summaries.sort()).toEqual([
      'src/_m.scss:1:16 `.ui-b:hover` src/a.scss:4:9',
      'src/_m.scss:1:31 `var(--no)` src/a.scss:4:9',
      'src/_m.scss:2:15 `.b :deep(p)` src/b.scss:2:6',
      'src/a.scss:6:1 `.ui-c`',
    ]);
  });

  it('stays accepted by the entries that release 0.3.0 stored under the partial', () => {
    const findings = {
      'src/_m.scss': { pollution: ['.ui-a:hover', '.ui-c'], collisions: ['.a'] },
    };
    return buildClean({
      bundler: 'rspack',
      files: {
        ...files,
        'src/index.js': `import './a.scss'; import './_0.css';`,
        'src/_0.css': '.a { top: 1px }',
        'src/a.scss': `@use 'm';\n.ui-a { @include m.hover }\n.a, .ui-c { @extend .box }`,
        'baseline.json': JSON.stringify({ version: 1, findings }),
      },
      options: { pollution, baseline: 'baseline.json' },
    });
  });
});

it('keeps deliberate overrides out of pollution as the docs say, and still checks the rest', async () => {
  const heading = 'Deliberate overrides';
  const { errors, output } = await build({
    bundler: 'rspack',
    mode: 'development',
    options: optionsOf('docs/pollution.md', heading),
    files: {
      'src/index.js': `import 'element-plus/theme-chalk/el-button.css'; import './theme/element.css'; import './cart.css';
        document.body.innerHTML = '<button class="el-button"></button>';`,
      'src/theme/element.css': snippetOf('docs/pollution.md', heading, 'css'),
      'src/cart.css': '.el-tag { top: 0 }',
    },
  });
  expect(heads(errors)).toEqual([expect.stringMatching(/^src\/cart.css:1:1 `.el-tag`/)]);
  expect(await (await open(output)).style('button', 'border-top-left-radius')).toBe('12px');
});
