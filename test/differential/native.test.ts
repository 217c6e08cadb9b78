import { runInNewContext } from 'node:vm';
import postcss from 'postcss';
import { open } from '../support/browser';
import { build, buildClean, heads } from '../support/build';
import { bundlers, modes } from '../support/config';
import { createProject, mountAll } from '../support/project';
import { generateApp } from './blocks';

/** Native CSS with the plugin, against css-loader without it. */

const localIdentName = '[local]__[hash:base64:5]';
const withoutHashes = (text) => text.replace(/__\w{5}\b/g, '__hash');

const control = (modules) => ({
  options: null,
  cssLoaderOptions: {
    importLoaders: 1,
    modules: {
      auto: (file, query) => /&module=/.test(query) || /composed|\.module\./.test(file),
      ...{ namedExport: false, exportLocalsConvention: 'as-is', localIdentName, ...modules },
    },
  },
  edit: addAssetRules,
});

const native = (generator) => ({
  output: 'native',
  edit(config) {
    addAssetRules(config);
    config.module.generator = { 'css/auto': { localIdentName, ...generator } };
  },
});

function addAssetRules(config) {
  config.output.assetModuleFilename = 'assets/[name][ext][query]';
  config.resolve.roots = [config.context];
  config.module.rules.push({ test: /\.png$/, type: 'asset/inline' });
}

/** Each declaration with all that stands round it, in order. */
function listDeclarations(css) {
  const list = [];
  postcss.parse(withoutHashes(css).replace(/\/\*[^]*?\*\/ ?/g, '')).walkDecls((declaration) => {
    const path = [];
    for (let { parent } = declaration; parent.type !== 'root'; parent = parent.parent) {
      path.unshift(parent.selector ?? `@${parent.name} ${parent.params}`);
    }
    const text = `${path.join(' / ')} { ${declaration} }`;
    list.push(
      text
        .replace(/url\((.*?)\)/g, '$1')
        .replace(/["'\\]/g, '')
        .replace(/%20|\s+/g, ' '),
    );
  });
  return list;
}

async function describeBuild(setup) {
  const { output } = await buildClean(setup);
  const page = await open(output);
  const shown = await page.evaluate(() => {
    const names = ['inset', 'color', 'width', 'height', 'animation-name', 'container'];
    const styles = [...document.querySelectorAll('p')].map((element) =>
      names.map((name) => getComputedStyle(element).getPropertyValue(name)).join(),
    );
    return JSON.stringify({ maps: window.maps, styles });
  });
  const declarations = listDeclarations(output['main.css']);
  // The place of a file that several blocks import is a difference that the docs list.
  const isShared = (one) => /^\.(?:shared|deep)/.test(one);
  const shared = declarations.filter(isShared).sort();
  return {
    declarations: declarations.filter((one) => !isShared(one)),
    shared: setup.output === 'native' ? shared : [...new Set(shared)],
    assets: Object.keys(output).filter((name) => name.startsWith('assets/')),
    problems: page.problems,
    // In a class map, the extraction loader leaves its placeholder before an address.
    ...JSON.parse(withoutHashes(shown).replace(/url\([^)]*?assets/g, 'url(assets')),
  };
}

const TYPOS = [
  '.a { top: 0;\n.b { top: 0 }',
  '.a { top: 0 }\n}',
  '.a { top: 0 }\n/* open',
  '.a { top: 0 }\n.b { content: "open }',
  '.a { top: 0 }\n.b { top 0 }',
];
const MODULE_TYPOS = [
  '.a { top: 0 }\n.b { composes: missing }',
  '.a { top: 0 }\n.b .a { composes: a }',
];

describe.each(bundlers)('%s', (bundler) => {
  it.each(modes)('gives the same rules, class maps, assets and styles in %s', async (mode) => {
    const seed = 1 + bundlers.indexOf(bundler) * 2 + modes.indexOf(mode);
    const files = generateApp(seed, 40);
    const expected = await describeBuild({ bundler, mode, files, ...control() });
    expect(expected.declarations.length).toBeGreaterThan(100);
    const dir = createProject(files, { prefix: 'project #' });
    expect(await describeBuild({ bundler, mode, dir, ...native() })).toEqual(expected);
  });

  it('fails on the same typos, at the same lines, and keeps the next block whole', async () => {
    const blocks = [
      ...['', 'scoped', 'module'].flatMap((kind) => TYPOS.map((css) => [kind, css])),
      ...MODULE_TYPOS.map((css) => ['module', css]),
    ];
    const files = Object.fromEntries(
      blocks.flatMap(([kind, css], n) => [
        [`src/Bad${n}.vue`, `<template><p /></template>\n<style ${kind}>\n${css}\n</style>`],
        [`src/Good${n}.vue`, `<template><p /></template><style>.good${n} { top: 0 }</style>`],
      ]),
    );
    const setup = { bundler, mode: 'development', dir: createProject(mountAll(files)) };
    // css-loader counts a syntax error's line from the block's tag, which is on line 2.
    const expected = (await build({ ...setup, ...control() })).errors.flatMap((error) => {
      const [, line] = /(?:\(|\.vue:)(\d+):\d+/.exec(error) ?? [];
      const place = /compos/.test(error) ? 4 : Number(line) + 1;
      return line ? `${/src\/Bad\d+\.vue/.exec(error)}:${place}` : [];
    });
    const { errors, output } = await build({ ...setup, ...native() });
    const found = heads(errors).map((head) => /^.*?:\d+/.exec(head)?.[0] ?? head);
    expect(found.sort()).toEqual([...new Set(expected)].sort());
    expect(found).toHaveLength(blocks.length);
    expect(listDeclarations(output['main.css'])).toEqual(
      blocks.map((_, n) => `.good${n} { top: 0 }`),
    );
  });

  const twins = {
    ...Object.fromEntries(
      ['one/Card', 'two/Card copy'].map((name) => [
        `src/${name}.vue`,
        '<template><p /></template><style module>.my-a { top: 0 } .Big_b { top: 0 }</style>',
      ]),
    ),
    'src/index.js': `import A from './one/Card.vue'; import B from './two/Card copy.vue';
    window.maps = [A, B].map((one) => one.__cssModules.$style);`,
  };
  async function readMaps(setup) {
    const { output } = await buildClean({ bundler, files: twins, html: false, ...setup });
    const window = {};
    runInNewContext(output['main.js'], { window, Vue: {} });
    return JSON.parse(JSON.stringify(window.maps));
  }

  it.each([
    ['[hash:base64]', 'as-is'],
    ['[contenthash:base64:5]', 'camel-case'],
    ['[folder]_[local]', 'camel-case-only'],
    ['[path][name]__[local]', 'dashes'],
  ])('takes the name template %s, and the convention %s', async (template, convention) => {
    const expected = await readMaps(
      control({ localIdentName: template, exportLocalsConvention: convention }),
    );
    const maps = await readMaps(
      native({ localIdentName: template, exportsConvention: convention }),
    );
    expect(maps.map(Object.keys)).toEqual(expected.map(Object.keys));
    const names = new Set(maps.flatMap(Object.values));
    expect([...names]).toEqual(Array(4).fill(expect.stringMatching(/^[a-z_][\w-]*$/i)));
    if (!template.includes('hash')) expect(maps[0]).toEqual(expected[0]);
  });
});
