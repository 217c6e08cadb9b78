// Builds the problems that the README opens with.
import { open } from './support/browser';
import { build, buildClean } from './support/build';
import { bundlers } from './support/config';
import { filesOf, snippetOf } from './support/docs';
import { mountAll } from './support/project';

const SCOPED = 'A scoped rule silently does nothing';
const TWICE = 'The same CSS ships twice';
const OVERRIDE = 'An override loses to the UI library';

describe.each(bundlers)('%s', (bundler) => {
  it('prints the messages that the README shows', async () => {
    const files = {
      ...filesOf('README.md', SCOPED),
      ...filesOf('README.md', TWICE),
      'src/Panel.vue': '<template><section><h2 class="title">Orders</h2></section></template>',
      'src/theme.scss': `@use 'element-plus/dist/index.css';`,
    };
    files['src/index.js'] += `import Orders from './Orders.vue'; console.log(Orders);`;
    const { warnings } = await build({ bundler, files, options: { checks: true } });
    const shown = [SCOPED, TWICE].flatMap((heading) =>
      snippetOf('README.md', heading, 'text').trim().split('\n'),
    );
    expect(warnings.join('\n').split('\n')).toEqual(expect.arrayContaining(shown));
  });

  it('lets the override win with layering, and not without', async () => {
    const files = mountAll(filesOf('README.md', OVERRIDE), `import 'element-plus/dist/index.css';`);
    const isTeal = async (options) => {
      const page = await open((await buildClean({ bundler, files, options })).output);
      return (await page.style('button')) === 'rgb(0, 128, 128)';
    };
    expect([await isTeal(null), await isTeal({ layering: true })]).toEqual([false, true]);
  });
});
