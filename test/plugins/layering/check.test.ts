import { buildApart } from '../../support/apart';
import { open } from '../../support/browser';
import { build, heads, places, watch } from '../../support/build';
import { bundlers, stacks } from '../../support/config';
import { createProject, mountAll } from '../../support/project';

const layers = [
  { name: 'vendor', path: '**/node_modules/**' },
  { name: 'app', path: 'src/**' },
];
const UI = `.ui-button + .ui-button { margin-left: 8px }
.ui-icon { color: gray }
.ui-menu .ui-icon { color: red }
.ui-table .ui-table__cell { padding-top: 8px }
.ui-hidden { display: none !important }
.ui-tip::after { content: 'x' }
html.dark { --tone: black }
.ui-text.is-long { overflow-wrap: normal; column-gap: 1px; text-wrap-mode: wrap; font-variant-caps: normal; border-top-left-radius: 1px }
.ui-loud { cursor: help !important }
.ui-btn:disabled { background-color: var(--ui-btn-off) } .ui-btn-primary { --ui-btn-off: gray }
.ui-box:hover { opacity: 1 } .ui-box-body { flex-grow: 1 }
.ui-tag { top: 0 } .ui-tag--big:hover { tab-size: 2 }
.ui-item.is-off { order: 1 }
@media screen and (min-width: 600px) { .ui-bar.is-wide { z-index: 1 } }
${Array.from({ length: 2000 }, (_, n) => `.ui-many.n${n} { top: 0 }`).join('')}
.ui-page .ui-many.is-last { bottom: 0 }`;

/** Each case is a file, and what its one warning must say; or nothing, for no warning. */
const CASES = {
  'a rule with no class': [
    'src/a.css',
    '\nbutton { margin: 0 }',
    /^src\/a.css:2:1 `button` now beats 1 rule of `vendor` for `margin` .*compareLayers\(\).*\{ name: 'vendor', path: 'src\/a.css' \}/s,
  ],
  "a library's class": [
    'src/b.scss',
    '.ui-icon { color: blue }',
    /^src\/b.scss:1:1 .* `.ui-menu .ui-icon`/,
  ],
  "a tag under a library's class": [
    'src/c.css',
    '.ui-table td { padding: 0 }',
    /now beats 1 rule of `vendor` for `padding`/,
  ],
  'an important rule': [
    'src/d.css',
    '.mine.ui-hidden { display: block !important }',
    /now loses its important `display`/,
  ],
  'a variable on :root': ['src/e.css', ':root { --tone: white }', /`html.dark`/],
  "a library's inlined rules": [
    'src/f.less',
    `@import 'layout/index.less';`,
    /^src\/f.less inlines layout\/index.less .*`section` now beats.*inlined: 'origin'/s,
  ],
  'a block of an SFC': [
    'src/G.vue',
    '<template><p /></template>\n<style>\n* { margin: 0 }</style>',
    /^src\/G.vue:3:1 .*layer="vendor"/s,
  ],
  'an unlayered file': ['free/h.css', '.h { top: 0 }', /^free\/h.css:1:1 .* in no layer/],
  'a layer that is not listed': [
    'free/i.css',
    '@layer late { .i { top: 0 } }',
    /`@layer late` is not in/,
  ],
  'a modifier that sets variables for its stem': [
    'src/q.css',
    '.ui-btn-primary { background-color: teal }',
    /beats `.ui-btn:disabled` \(ui\/ui.css\)/,
  ],
  'the stem of a BEM modifier': ['src/r.css', '.ui-tag { tab-size: 4 }', /`.ui-tag--big:hover`/],
  "an important rule for the app's own class": [
    'src/s.css',
    '.save { cursor: wait !important }',
    /loses its important `cursor` to 1 rule of `vendor`/,
  ],
  'a list in :where()': ['src/t.css', ':where(body, button) { margin: 0 }', /beats 1 rule/],
  'all: unset': ['src/u.css', '.ui-item { all: unset }', /`.ui-item.is-off` .* for `all`/],
  'other names for a property': [
    'src/v.css',
    '.ui-text { word-wrap: anywhere; grid-gap: 0; white-space: pre; font-variant: small-caps; border-start-start-radius: 0 }',
    /for `word-wrap`, `grid-gap`, `white-space`, `font-variant`, `border-start-start-radius`,/,
  ],
  'a conflict among many rules': [
    'src/w.css',
    '.ui-many { bottom: 1px }',
    /`.ui-page .ui-many.is-last`/,
  ],
  'a part with the name of its block': ['src/x.css', '.ui-box-body { opacity: 0 }'],
  'a rule in @scope': ['src/y.css', '@scope (.mine) { button { margin: 0 } }'],
  'media that exclude each other': [
    'src/z.css',
    '@media print { .ui-bar { z-index: 2 } } @media (width < 600px) { .ui-bar { z-index: 2 } }',
  ],
  'a class that :not() excludes': ['src/aa.css', ':where(.ui-item:not(.is-off)) { order: 2 }'],
  'a longhand under an important shorthand': [
    'src/ab.css',
    'button { margin: 0 !important; margin-left: 1px }',
  ],
  "the app's own class": ['src/j.css', '.mine { margin: 0 } .mine .ui-icon { color: blue }'],
  'a scoped rule': [
    'src/K.vue',
    '<template><p /></template><style scoped>button { margin: 0 }</style>',
  ],
  'the same value': ['src/l.css', 'button { margin-left: 8px }'],
  'another pseudo-element': ['src/m.css', `p::before { content: 'y' }`],
  'the body': ['src/n.css', 'body { margin: 0; color: black }'],
  'a rule that won before': ['src/o.css', '.ui-menu .ui-icon.ui-icon { color: blue }'],
  'an allowed rule': ['src/p.scss', '// vue-style-kit-allow\nbutton { margin: 0 }'],
};

describe.each(stacks)('$bundler, $output', (stack) => {
  let warnings;
  beforeAll(async () => {
    const own = Object.fromEntries(Object.values(CASES).map(([file, text]) => [file, text]));
    const imports = [
      'ui/ui.css',
      'layout/layout.css',
      ...Object.keys(own).map((file) => `../${file}`),
    ];
    const files = {
      ...own,
      'src/index.js': imports.map((request) => `import '${request}';`).join(''),
      'node_modules/ui/ui.css': UI,
      'node_modules/layout/layout.css': '.layout { float: left }',
      'node_modules/layout/index.less': 'section { float: none }',
    };
    const result = await build({ ...stack, files, options: { layering: { layers } } });
    expect(result.errors).toEqual([]);
    // The findings past the first twelve are lines of one last message.
    warnings = result.warnings
      .flatMap((text) => (/more findings?, in/.test(text) ? text.split(/\n\s+/) : text))
      .map((text) => text.replace('[vue-style-kit] ', '').replace(/ \[layering\]$/, ''));
    expect(warnings.filter((text) => text.startsWith('node_modules'))).toEqual([]);
  });

  it.each(Object.entries(CASES))('judges %s', (_, [file, , expected]) => {
    expect(warnings.filter((text) => text.startsWith(file))).toEqual(
      expected ? [expect.stringMatching(expected)] : [],
    );
  });
});

describe.each(bundlers)('%s', (bundler) => {
  const files = {
    'src/index.js': `import 'ui/ui.css'; import './a.css';`,
    'src/a.css': 'button { margin: 0 }\n.ui-icon { color: blue }',
    'node_modules/ui/ui.css': UI,
  };

  it('gives one warning for a file, with each fix, and follows edits', async () => {
    const setup = { bundler, files, options: { layering: { layers } } };
    // Not from the watcher, which may rebuild at once and then shortens what it has printed.
    const { warnings } = await build(setup);
    expect([warnings.length, places(warnings)]).toEqual([1, ['src/a.css:1:1', 'src/a.css:2:1']]);
    expect(warnings[0]).toMatch(/compareLayers.*name: 'vendor'/s);
    await watch(setup, async (first, edit) => {
      expect(first.warnings).not.toEqual([]);
      expect((await edit({ 'src/a.css': '.mine { margin: 0 }' })).warnings).toEqual([]);
    });
  });

  it('takes a severity and the baseline, from a warm cache too', async () => {
    const baseline = JSON.stringify({
      version: 1,
      findings: { 'src/a.css': { layering: ['button'] } },
    });
    const options = { baseline: 'b.json', layering: { layers, check: 'error' } };
    const setup = {
      bundler,
      options,
      cache: true,
      dir: createProject({ ...files, 'b.json': baseline }),
    };
    await buildApart(setup);
    const { built, errors, warnings } = await buildApart(setup);
    expect([built, places(errors), heads(warnings)]).toEqual([0, ['src/a.css:2:1'], []]);
  });
});

/** Ordinary app styles, one selector to a line. */
const APP = `* { margin: 0; padding: 0 }
body { font-family: serif; color: #222 }
a { color: purple; text-decoration: none }
button { border: 0; background: none }
h5 { font-size: 30px }
ul { list-style: square }
input { border-radius: 0 }
td { padding: 1px }
.el-button { color: teal }
.el-tag { height: 40px }
.el-table td { padding: 2px }
.el-icon { font-size: 9px }
.btn { padding: 3px }
.nav-link { color: orange }
.card-body { padding: 4px }
.round { border-radius: 1px }
.page .list-group-item { border-top-width: 5px }
.loud { display: block !important }`;

const PAGES = {
  'Element Plus': {
    css: 'element-plus/dist/index.css',
    script: `import { ElButton, ElCard, ElIcon, ElInput, ElLink, ElMenu, ElMenuItem, ElPagination, ElTable, ElTableColumn, ElTag } from 'element-plus'`,
    html: `<ElButton>a</ElButton><ElButton type="primary" plain>b</ElButton><ElButton round class="round">c</ElButton><ElButton disabled>d</ElButton>
      <ElInput /><ElLink href="#" type="success">e</ElLink><ElTag size="small">f</ElTag><ElCard header="g"><h5>h</h5></ElCard><ElPagination :total="50" />
      <ElMenu><ElMenuItem index="1"><ElIcon />i</ElMenuItem></ElMenu><ElTable :data="[{ a: 1 }]"><ElTableColumn prop="a" /></ElTable>`,
  },
  Bootstrap: {
    css: 'bootstrap/dist/css/bootstrap.css',
    script: '',
    html: `<div class="btn-group"><button class="btn btn-primary round">a</button><button class="btn btn-link">b</button></div>
      <ul class="nav nav-pills"><li><a class="nav-link active" href="#">c</a></li></ul><input class="form-control" />
      <div class="card"><div class="card-body"><h5 class="card-title h6">d</h5></div></div><p class="d-none loud">e</p>
      <ul class="list-group"><li class="list-group-item">f</li><li class="list-group-item active">g</li></ul>
      <table class="table"><tbody><tr><td>h</td></tr></tbody></table>`,
  },
};

/** Runs in the page: for each rule of the app's, the elements and longhands that it decides. */
function findWins() {
  const rulesOf = (parent) =>
    [...parent.cssRules].flatMap((rule) =>
      rule instanceof CSSLayerBlockRule ? rulesOf(rule) : rule,
    );
  const all = [...document.styleSheets].flatMap(rulesOf);
  const start = all.findIndex(({ selectorText }) => selectorText === '.start-of-app');
  document.head.append(
    Object.assign(document.createElement('style'), {
      textContent: '* { transition: none !important }',
    }),
  );
  return all.slice(start + 1).map((rule) => {
    const elements = [...document.querySelectorAll(rule.selectorText)].filter((one) =>
      one.closest('.page'),
    );
    const read = () =>
      elements.map((one) =>
        [...rule.style].map((name) => getComputedStyle(one).getPropertyValue(name)),
      );
    const names = [...rule.style];
    // A rule wins a longhand if changing the rule changes the element.
    const wins = names.map((name, index) => {
      const [value, priority, before] = [
        rule.style.getPropertyValue(name),
        rule.style.getPropertyPriority(name),
        read(),
      ];
      const other = [
        '7.5px',
        'rgb(1, 2, 3)',
        'dotted',
        'overline',
        'inline-grid',
        'url(#x)',
        'inside',
        'content-box',
        'fixed',
        'round',
      ].find((one) => CSS.supports(name, one));
      rule.style.setProperty(name, other ?? value, priority);
      const after = read();
      rule.style.setProperty(name, value, priority);
      return elements.map((_, at) => Number(before[at][index] !== after[at][index])).join('');
    });
    return [rule.selectorText, wins.join()];
  });
}

it.each(Object.entries(PAGES))(
  'finds every rule whose wins the layers change, on a page of %s',
  async (_, { css, script, html }) => {
    const dir = createProject(
      mountAll(
        {
          'src/App.vue': `<script setup>${script}</script><template><div class="page">${html}</div></template>`,
          'src/app.css': `.start-of-app { top: 0 }\n${APP}`,
        },
        `import '${css}'; import './app.css';`,
      ),
    );
    const winsWith = async (options) => {
      const { output, errors, warnings } = await build({
        bundler: 'rspack',
        dir,
        options,
        output: 'native',
        bundleVue: true,
      });
      expect(errors).toEqual([]);
      const page = await open(output);
      await page.waitForSelector('td');
      return { wins: new Map(await page.evaluate(findWins)), warnings };
    };
    const [{ wins: plain }, { wins: layered, warnings }] = [
      await winsWith({}),
      await winsWith({ layering: { layers } }),
    ];
    const changed = [...plain.keys()].filter(
      (selector) => plain.get(selector) !== layered.get(selector),
    );
    const isOwn = (selector) => /\.(?:round|page)/.test(selector);
    const isWarned = (selector) => warnings.some((text) => text.includes(` \`${selector}\` now`));

    expect(changed.length).toBeGreaterThan(5);
    expect(changed.filter((selector) => !isOwn(selector) && !isWarned(selector))).toEqual([]);
    expect([...plain.keys()].filter((selector) => isOwn(selector) && isWarned(selector))).toEqual(
      [],
    );
  },
);
