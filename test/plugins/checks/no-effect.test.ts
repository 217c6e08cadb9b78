import { readFileSync } from 'node:fs';
import path from 'node:path';
import { BLACK, GREEN, open } from '../../support/browser';
import { build, buildClean, heads, watch } from '../../support/build';
import { page as emptyPage } from '../../support/config';
import { mountAll } from '../../support/project';

const STACKS = [
  { bundler: 'webpack', output: 'extract', mode: 'production', minimize: true },
  { bundler: 'webpack', output: 'style-loader', mode: 'development', devtool: 'eval' },
  { bundler: 'rspack', output: 'native', mode: 'production', minimize: true },
  { bundler: 'rspack', output: 'extract', mode: 'development' },
];

describe('undefinedVariables', () => {
  const SET =
    'loop-2 lib typed template script shade-3 html known-a from-data chart-line x-wide ns-size-2'.split(
      ' ',
    );
  const files = mountAll(
    {
      'src/App.vue': `<script setup>
const tone = 'green';
const set = (name, value) => document.documentElement.style.setProperty(name, value);
set('--script', 'green'); for (let level = 1; level < 5; level++) set(\`--shade-\${level}\`, 'green');
for (const [key, value] of Object.entries({ fromData: 'green' })) set('--' + key.replace('D', '-d'), value);
const setAll = (prefix, keys) => keys.forEach((key) => set(\`\${prefix}-\${key}\`, 'green')); setAll('--chart', ['line']); const P = '--x-'; for (const key of ['wide']) set(P + key, 'green'); for (const [a, b] of [['ns', 'size']]) set(\`--\${a}-\${b}-\${1 + 1}\`, 'green'); /* set('--modifier') */ // was '--second'
</script>
<template><!-- --in-partial --><div :style="{ '--template': tone }" class="box--modifier">${SET.map((name) => `<p id="${name}" />`).join('')}</div></template>
<style scoped lang="scss">
@use './tokens';
.typo { /* --brand-colour: red */
  top: 0;
  color: var(--brand-colour);
}
.modifier { color: var(--modifier) }
.fine { color: v-bind(tone); top: var(--unset, 0); left: var(--brand-color, var(--spare)); content: 'var(--text)' }
.chain { color: var(--first, var(--second)) }
/* vue-style-kit-allow */
.allowed { color: var(--allowed) }
${SET.map((name) => `#${name} { color: var(--${name}) }`).join('\n')}
</style>`,
      'src/_tokens.scss': `@property --typed { syntax: '<color>'; inherits: true; initial-value: green }\n.part { top: var(--in-partial) }`,
      'src/theme.scss': `:root { --brand-color: green; @for $n from 1 through 3 { --loop-#{$n}: green } }`,
      'node_modules/ui/ui.css': ':root { --lib: green } .ui { color: var(--theirs) }',
    },
    `import 'ui/ui.css'; import './theme.scss';`,
  );

  it.each(STACKS)('names only what nothing sets, on $bundler, $output', async (stack) => {
    const { errors, warnings, output } = await build({
      ...stack,
      files,
      html: { templateContent: emptyPage(stack.mode, '<style>:root { --html: green }</style>') },
      options: { checks: { undefinedVariables: 'warning', knownVariables: ['--known-*'] } },
    });
    const unset = (place, name) =>
      `${place} \`var(${name})\` has no fallback, and nothing in the build sets it`;
    expect([errors, heads(warnings)]).toEqual([
      [],
      [
        unset('src/App.vue:13:10', '--brand-colour'),
        unset('src/App.vue:15:20', '--modifier'),
        unset('src/App.vue:17:30', '--second'),
        unset('src/_tokens.scss:2:14', '--in-partial'),
      ],
    ]);
    expect(warnings[0]).toContain('Did you mean `--brand-color`?');
    const page = await open(output);
    const colors = await page.styles(SET);
    expect(SET.filter((name) => colors[name] !== GREEN)).toEqual(['known-a']);
  });

  it.each(['webpack', 'rspack'])('follows a script through rebuilds, on %s', (bundler) => {
    const script = (name) => `import './a.css'; document.body.style.setProperty('${name}', 'red');`;
    const setup = {
      bundler,
      mode: 'development',
      files: {
        'src/index.js': script('--tone'),
        'src/set.js': script('--tone'),
        'src/a.css': 'p { color: var(--tone) }',
      },
      options: { checks: { undefinedVariables: 'error' } },
    };
    return watch(setup, async (first, edit) => {
      expect(first.errors).toEqual([]);
      expect((await edit({ 'src/index.js': script('--hue') })).errors).toHaveLength(1);
      expect((await edit({ 'src/index.js': script('--tone') })).errors).toEqual([]);
      // The names of the edited file stay the same, but a new import sets the variable.
      expect((await edit({ 'src/index.js': script('--hue') })).errors).toHaveLength(1);
      const imports = `import './set.js'; ${script('--hue')}`;
      expect((await edit({ 'src/index.js': imports })).errors).toEqual([]);
    });
  });

  it.each(['webpack', 'rspack'])(
    'reads a script again that was edited while nothing imported it, on %s',
    (bundler) => {
      const entry = `import './a.css'; import './theme.js';`;
      const setup = {
        bundler,
        mode: 'development',
        files: {
          'src/index.js': entry,
          'src/theme.js': `window.theme = { tone: 'red' };`,
          'src/a.css': 'p { color: var(--tone) }',
        },
        options: { checks: { undefinedVariables: 'error' } },
      };
      return watch(setup, async (first, edit) => {
        expect(first.errors).toHaveLength(1);
        expect((await edit({ 'src/index.js': '' })).errors).toEqual([]);
        const theme = `for (const [key, value] of Object.entries({ tone: 'red' })) document.body.style.setProperty('--' + key, value);`;
        expect((await edit({ 'src/theme.js': theme, 'src/index.js': entry })).errors).toEqual([]);
      });
    },
  );
});

describe('deadRules', () => {
  /**
   * A selector and its block's attributes, and for a dead one the same after the advised fix. Each
   * sets a variable of its own on `<b>` or above it, so the browser shows which match.
   */
  const RULES = [
    [':root', 'scoped', ':global(:root)'],
    ['body', 'scoped', ':global(body)'],
    ['html.dark', 'scoped', ':global(html.dark)'],
    ['body :deep(b)', 'scoped', 'body b', ''],
    [':deep(p) :deep(b)', 'scoped lang="scss"', ':deep(p) b'],
    [':deep(p) :deep(b)', 'scoped', ':deep(p) b'],
    ['div :deep(b)', '', 'div b'],
    ['div ::v-deep b', 'module', 'div b'],
    [':global(b)', '', 'b'],
    ['body b', 'scoped'],
    ['html.dark div', 'scoped'],
    [':global(body)', 'scoped'],
    ['div :deep(b)', 'scoped'],
    [':root', ''],
    ['b:not([title=">>>"])', ''],
    [':is(b, :deep(i))', ''],
  ];
  const toFiles = (pick) =>
    mountAll(
      {
        ...Object.fromEntries(
          RULES.map((rule, n) => [
            `src/C${String(n).padStart(2, '0')}.vue`,
            `<template><div><p><b id="b${n}" /></p></div></template>\n<style ${pick(rule)[1]}>\n${pick(rule)[0]} { --r${n}: 1 }\n</style>`,
          ]),
        ),
        'src/Both.vue': `<template><i /></template><style scoped lang="scss">@use './base';</style>`,
        'src/base.scss': 'body { margin: 0 }',
        'src/Allowed.vue': `<template><i /></template><style scoped>/* vue-style-kit-allow */\nbody { top: 0 }</style>`,
      },
      `import './base.scss'; document.documentElement.className = 'dark';`,
    );
  const findUnmatched = async ({ output }) => {
    const page = await open(output);
    const values = await Promise.all(RULES.map((_, n) => page.style(`#b${n}`, `--r${n}`)));
    return [...values.keys()].filter((n) => !values[n]);
  };

  it.each(STACKS.slice(1, 3))(
    'names the rules that Chromium never applies, on $bundler',
    async (stack) => {
      const setup = { ...stack, minimize: false, options: { checks: { deadRules: 'warning' } } };
      const result = await build({ ...setup, files: toFiles((rule) => rule) });
      const dead = await findUnmatched(result);
      expect(dead).toEqual([...RULES.keys()].filter((n) => RULES[n][2]));
      expect(heads(result.warnings).map((head) => head.split(': ')[0])).toEqual(
        dead.map((n) => `src/C0${n}.vue:3:1 \`${RULES[n][0]}\` can match nothing`),
      );
      const fixed = await buildClean({
        ...setup,
        files: toFiles((rule) => [rule[2] ?? rule[0], rule[3] ?? rule[1]]),
      });
      expect(await findUnmatched(fixed)).toEqual([]);
    },
  );
});

it('is off by default, changes no output, and takes the baseline', async () => {
  const checks = { duplicates: 'error', undefinedVariables: 'error', deadRules: 'error' };
  const big = Array.from({ length: 400 }, (_, n) => `.a${n} { top: ${n}px }`).join('\n');
  const block = `<template><p /></template><style scoped lang="scss">@use './big'; body { color: var(--no) }</style>`;
  const setup = {
    bundler: 'rspack',
    files: mountAll({ 'src/A.vue': block, 'src/B.vue': block, 'src/_big.scss': big }),
  };
  const { dir, output } = await buildClean(setup);
  const checked = { bundler: 'rspack', dir, options: { checks, baseline: 'baseline.json' } };
  process.env.VUE_STYLE_KIT_BASELINE = 'update';
  await build(checked).finally(() => delete process.env.VUE_STYLE_KIT_BASELINE);
  const own = { deadRules: ['body'], undefinedVariables: ['--no'] };
  expect(JSON.parse(readFileSync(path.join(dir, 'baseline.json'), 'utf8')).findings).toEqual({
    'src/A.vue': own,
    'src/B.vue': own,
    'src/_big.scss': { duplicates: ['src/_big.scss (partial)'] },
  });
  const accepted = await buildClean(checked);
  expect(accepted.output['main.css']).toBe(output['main.css']);
  expect(await (await open(accepted.output)).style('p')).toBe(BLACK);
});
