import path from 'node:path';
import { runScript } from '../support/examples';
import { root, write } from '../support/project';
import { commandOf, createApp, HOSTS } from './setup';

jest.setTimeout(420_000);

const packageOf = (name, host = '.') => path.join(root, host, 'node_modules', name);
const [elementUi, antd] = ['element-ui', 'ant-design-vue'].map((name) =>
  packageOf(name, 'test/hosts/styles'),
);

/** Each file loads a library's sources, and has one rule of its own that restyles the library. */
const THEMES = {
  'src/a.scss': `@use '${packageOf('element-plus')}/theme-chalk/src/index.scss';\n.el-button { top: 1px }`,
  'src/b.scss': `$--font-path: 'data:,'; @import '${elementUi}/packages/theme-chalk/src/index.scss';\n.el-button { top: 1px }`,
  'src/c.less': `@import '${antd}/dist/antd.less';\n.ant-btn { top: 1px }`,
  'src/d.scss': `@import '${packageOf('bootstrap')}/scss/bootstrap.scss';\n.btn { top: 1px }`,
};
const libs = [
  `${packageOf('element-plus')}/dist/index.css`,
  `${elementUi}/lib/theme-chalk/index.css`,
  `${antd}/dist/antd.css`,
  `${packageOf('bootstrap')}/dist/css/bootstrap.css`,
];

// One host for each set of style loaders. The others would add minutes, and nothing else.
const CONFIGS = ['webpack', 'rspack-native', 'rsbuild', 'vue-cli'];
const hosts = CONFIGS.map((name) => HOSTS.find(({ config }) => config === name));

it.each(hosts)("$name blames none of four UI libraries' own rules on the app", async (host) => {
  const dir = createApp(host);
  write(dir, {
    ...THEMES,
    'src/index.js': Object.keys(THEMES)
      .map((name) => `import '../${name}';`)
      .join(''),
    'kit.options.js': `module.exports = ${JSON.stringify({ pollution: { immutables: { libs }, severity: 'warning' } })}`,
  });
  const { code, text } = await runScript(dir, [commandOf(host, dir), ...host.build]);
  expect(code === 0 || text).toBe(true);
  expect([...new Set(text.match(/(?<=\[vue-style-kit\] )\S+/g))].sort()).toEqual(
    Object.keys(THEMES).map((name) => `${name}:2:1`),
  );
});
