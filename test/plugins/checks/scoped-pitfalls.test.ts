import path from 'node:path';
import { buildApart } from '../../support/apart';
import { open } from '../../support/browser';
import { build } from '../../support/build';
import { page as emptyPage } from '../../support/config';
import { createPage, findFor, matchInBrowser, readFindings, STACKS } from '../../support/markup';
import { createProject, mountAll, root } from '../../support/project';

const options = {
  checks: { scopedPitfalls: 'warning', unusedSelectors: 'warning' },
  report: 'report.html',
};

const GLOBAL = 'Vue keeps only what is inside `:global()`';
const LIST = 'Vue keeps only the first selector';
const AMPERSAND = 'the `&` in `:deep()`';
const TELEPORT = '`<Teleport>` moves the element';
const CHILD_ROOT = (tag) => `also styles the root of \`<${tag}>\``;
const PANEL = `import Panel from './parts/Panel.vue';`;

/** A rule is `[selector, what it matches]`, and a pitfall goes on with `the message, what it matches after the advice`. */
const APP = {
  'src/Global.vue': {
    template: `<div class="frame"><p class="tile open" title="tile" /><Panel /></div>`,
    script: PANEL,
    rules: [
      [':global(.dark) .tile', 'html', GLOBAL, 'tile'],
      [':global(html.dark) > body .frame :deep(h2)', 'html', GLOBAL, 'h2'],
      ['.frame :global(.loose)', 'outside panel-loose', GLOBAL, 'panel-loose'],
      ['.tile:global(.open)', 'outside tile', GLOBAL, 'tile'],
      [':global(.loose):not(.open)', 'outside panel-loose', GLOBAL, 'panel-loose'],
      [':global(.dark) :global(.open)', 'html', GLOBAL, 'outside tile'],
      [':global(h2, h3)', 'h2', LIST, 'h2 h3'],
      [':global(.dark .tile)', 'tile'],
      ['.dark .tile', 'tile'],
      [':global(.dark) { .tile', 'tile'],
    ],
  },
  'src/Deep.vue': {
    template: `<div class="panel"><Panel /></div>`,
    script: PANEL,
    attributes: 'scoped lang="scss"',
    rules: [
      ['.panel :deep(h2, h3)', 'h2', LIST, 'h2 h3'],
      ['.panel { :deep(&__head)', '', AMPERSAND, 'h2'],
      ['.panel :deep(:is(h2, h3))', 'h2 h3'],
      ['.panel :deep([title="a,b&c"])', ''],
    ],
  },
  'src/Nested.vue': {
    template: `<div class="panel"><Panel /></div>`,
    script: PANEL,
    rules: [
      ['.panel { :deep(&__head)', '', AMPERSAND, 'h2'],
      ['.panel { :deep(h2, h3)', 'h2', LIST, 'h2 h3'],
    ],
  },
  'src/parts/Panel.vue': {
    template: `<section><h2 class="panel__head" /><h3 /><p class="loose" title="panel-loose" /></section>`,
  },
  'src/Roots.vue': {
    template: `<div class="wrap" title="own"><Box /><Outer /><Meant class="meant" /><p class="meant note twin" title="own" /><Only /><Twin /><ul><li class="row" title="own" /></ul><Row /></div>`,
    script: ['Box', 'Outer', 'Meant', 'Only', 'Twin', 'Row']
      .map((name) => `import ${name} from './parts/${name}.vue';`)
      .join(''),
    rules: [
      ['.wrap', 'box own', CHILD_ROOT('Box'), 'own'],
      ['.note', 'inner own', CHILD_ROOT('Outer'), 'own'],
      ['.meant', 'meant own'],
      ['.only', 'only'],
      ['ul .row', 'own'],
      ['li.row', 'own'],
    ],
    more: '<style scoped>.twin { top: 0 }</style>',
  },
  'src/parts/Box.vue': { template: `<div class="wrap" title="box" />` },
  'src/parts/Outer.vue': { template: `<Inner />`, script: `import Inner from './Inner.vue';` },
  'src/parts/Inner.vue': { template: `<p class="note" title="inner" />` },
  'src/parts/Meant.vue': { template: `<p class="meant" title="meant" />` },
  'src/parts/Only.vue': { template: `<p class="only" title="only" />` },
  'src/parts/Twin.vue': {
    template: `<p class="twin" />`,
    more: '<style scoped>.twin { top: 0 }</style>',
  },
  'src/parts/Row.vue': { template: `<p class="row" title="row" />` },
  'src/Dialog.vue': {
    template: `<div class="shell"><Panel /><div id="dock" /><Teleport to="body"><div class="modal" title="modal"><b /></div></Teleport>
      <Teleport to="#toasts"><p class="toast" title="toast" /></Teleport><Teleport to="body" :disabled="true"><p class="stays" /></Teleport>
      <Teleport defer to="#dock"><p class="docked" /></Teleport></div>`,
    script: PANEL,
    rules: [
      ['.shell .modal', '', TELEPORT, 'modal'],
      ['.shell > .modal b', '', TELEPORT, 'b'],
      ['.shell .toast', '', TELEPORT, 'toast'],
      ['.modal b', 'b'],
      ['.dark .modal', 'modal'],
      ['#toasts > .toast', 'toast'],
      ['.shell .stays', 'p'],
      ['.shell .docked', 'p'],
    ],
  },
  'src/IntoLibrary.vue': {
    template: `<div class="host"><Table /><Teleport defer to=".kit-head"><b class="action" /></Teleport></div>`,
    script: `import { Table } from 'kit';`,
    rules: [
      ['.host .action', 'b'],
      ['.host :deep(.action)', 'b'],
      ['.host', 'div'],
    ],
  },
  'src/IntoBoundId.vue': {
    template: `<div class="editor"><div :id="target" /><Teleport defer to="#tools"><b class="tool" /></Teleport></div>`,
    script: `const target = 'tools';`,
    rules: [['.editor .tool', 'b']],
  },
  'src/Users.vue': {
    template: `<div class="host"><Table /></div>`,
    script: `import Table from 'kit';`,
    rules: [['.host', 'div']],
  },
  // It is named like the library's component, and no template renders it.
  'src/Table.vue': { template: `<main class="host" />` },
};

const KIT = {
  'node_modules/kit/index.js': `import { h } from 'vue';
    export const Table = () => h('section', [h('header', { class: 'kit-head' })]); export default Table;`,
};

const BODY = '<p class="loose open" title="outside"></p><div id="toasts"></div>';

async function buildApp(stack, rewrite, edit = (files) => files) {
  const { files, rules } = createPage(APP, rewrite);
  const html = {
    templateContent: emptyPage(stack.mode, BODY).replace('<html>', '<html class="dark">'),
  };
  const result = await build({
    ...stack,
    files: mountAll({ ...edit(files), ...KIT }),
    html,
    options,
  });
  expect(result.errors).toEqual([]);
  return { ...result, rules, findings: readFindings(result.dir, 'scopedPitfalls') };
}

async function expectVerdicts({ dir, output, rules, findings }) {
  const matches = await matchInBrowser(output, rules);
  const describe = (rule, ...facts) => [`${rule.file} ${rule.selector}`, facts];
  expect(
    Object.fromEntries(
      rules.map((rule) => describe(rule, matches(rule), findFor(findings, rule)?.message)),
    ),
  ).toEqual(
    Object.fromEntries(
      rules.map((rule) =>
        describe(
          rule,
          rule.expected[0],
          rule.expected[1] && expect.stringContaining(rule.expected[1]),
        ),
      ),
    ),
  );
  expect(findings.filter((finding) => !findFor(rules, finding))).toEqual([]);
  // A mistake is named once.
  expect(readFindings(dir, 'unusedSelectors')).toEqual([]);
}

it.each([STACKS[1], STACKS[2], STACKS[4]])(
  'names selectors that mislead, on $bundler, $output, $mode',
  async (stack) => {
    await expectVerdicts(await buildApp(stack));
  },
);

it('gives advice on selectors that works', async () => {
  const before = await buildApp(STACKS[5]);
  await expectVerdicts(before);
  const renamed = [];
  const follow = (rule) => {
    const { fix, subject } = findFor(before.findings, rule) ?? {};
    const [, name] = /^Rename `(.*?)`/.exec(fix) ?? [];
    if (name) return renamed.push(name) && `.own-${name}`;
    const advised = fix && /(?:: |[Ww]rite )`(.*?)`/.exec(fix)[1];
    if (!advised) return rule.selector;
    return rule.selector.includes(subject)
      ? rule.selector.replace(subject, () => advised)
      : advised;
  };
  const rename = (files) => ({
    ...files,
    'src/Roots.vue': files['src/Roots.vue'].replace(
      new RegExp(`(?<=[" ])(?:${renamed.join('|')})\\b`, 'g'),
      'own-$&',
    ),
  });
  const after = await buildApp(STACKS[5], follow, rename);
  expect(after.warnings).toEqual([]);
  const matches = await matchInBrowser(after.output, after.rules);
  expect(after.rules.map((rule) => [rule.selector, matches(rule)])).toEqual(
    after.rules.map(({ selector, expected }) => [selector, expected[2] ?? expected[0]]),
  );
});

describe('@keyframes', () => {
  /** By the name of the keyframes, which is also the id of the element: `[its attributes, the rest of the SFC, whether it runs]`. */
  const CASES = {
    inline: ['style="animation: inline 9s"', '', false],
    bound: [
      `:style="{ animationName: true ? 'bound' : 'none', animationDuration: 9 + 's' }"`,
      '',
      false,
    ],
    scripted: [
      ':ref="start"',
      `<script setup>const start = (element) => { element.style.animation = 'scripted 9s' };</script>`,
      false,
    ],
    second: ['', '<style scoped>p { animation: 9s second }</style>', false],
    unscoped: ['', '<style>#unscoped { animation: unscoped 9s }</style>', false],
    variable: ['', 'p { --motion: variable 9s; animation: var(--motion) }', false],
    fallback: ['', 'p { animation: var(--unset, fallback) 9s }', false],
    own: ['', 'p { animation: 9s cubic-bezier(0, 0, 1, 1) own, none }', true],
    shared: [
      'style="animation: shared 9s"',
      '<style>@keyframes shared { to { top: 0 } }</style>',
      true,
    ],
    paged: ['style="animation: paged 9s"', '', true],
    mention: ['animation="mention"', 'p { --label: mention; animation: mention 9s }', true],
  };
  const names = Object.keys(CASES);
  const toFiles = (moved) =>
    mountAll(
      Object.fromEntries(
        Object.entries(CASES).map(([name, [attributes, rest]]) => {
          const keyframes = `@keyframes ${name} { to { top: 0 } }`;
          const [rules, blocks] = rest.startsWith('<') ? ['', rest] : [rest, ''];
          const styles = moved.includes(name)
            ? `<style scoped>${rules}</style><style>${keyframes}</style>`
            : `<style scoped>${keyframes}\n${rules}</style>`;
          return [
            `src/${name}.vue`,
            `${styles}\n<template><p id="${name}" ${attributes} /></template>\n${blocks}`,
          ];
        }),
      ),
    );
  async function run(stack, moved) {
    const html = {
      templateContent: emptyPage(stack.mode, '<style>@keyframes paged { to { top: 0 } }</style>'),
    };
    const { dir, output, errors } = await build({ ...stack, files: toFiles(moved), html, options });
    expect(errors).toEqual([]);
    const page = await open(output);
    const still = await page.evaluate(
      (ids) => ids.filter((id) => document.getElementById(id).getAnimations().length === 0),
      names,
    );
    return { still: still.sort(), findings: readFindings(dir, 'scopedPitfalls') };
  }

  it.each([STACKS[0], STACKS[5]])(
    'names those that do not run, and the advice starts them, on $bundler',
    async (stack) => {
      const broken = names.filter((name) => !CASES[name][2]).sort();
      const { still, findings } = await run(stack, []);
      expect([still, findings.map(({ subject }) => subject).sort()]).toEqual([
        broken,
        broken.map((name) => `@keyframes ${name}`),
      ]);
      expect(findings.find(({ file }) => file === 'src/inline.vue')).toMatchObject({
        line: 1,
        message: expect.stringContaining('its use at src/inline.vue:3:11'),
        fix: expect.stringContaining('Move the `@keyframes` to a `<style>` without `scoped`.'),
      });
      expect(await run(stack, broken)).toEqual({ still: [], findings: [] });
    },
  );
});

it.each(['vue2', 'oldest'])('asks the Vue that is installed, in %s', async (host) => {
  const { files, rules } = createPage({
    'src/A.vue': {
      template: '<p class="a" />',
      rules: [[':global(.dark) .a'], ['.a :deep(b, i)'], ['.a ::v-deep(b)'], ['.a :slotted(b, i)']],
    },
  });
  files['src/index.js'] = `export { default } from './A.vue'; import './A.vue';`;
  const dir = createProject(files, { parent: path.join(root, 'test/hosts', host, '.tmp') });
  const { errors, output } = await buildApart({
    bundler: 'webpack',
    mode: 'development',
    dir,
    options,
    modulesByRule: true,
  });
  const findings = readFindings(dir, 'scopedPitfalls');
  // A rule is reported exactly if the built CSS has lost its last name.
  const isLost = ({ selector, variable }) =>
    !new RegExp(`${/(\w)\)?$/.exec(selector)[1]}(?:\\[.*\\]|\\))? *\\{ ${variable}:`).test(
      output['main.css'],
    );
  expect([errors, rules.map((rule) => !!findFor(findings, rule))]).toEqual([[], rules.map(isLost)]);
  expect(findings.length).toBe(host === 'vue2' ? 2 : 3);
});
