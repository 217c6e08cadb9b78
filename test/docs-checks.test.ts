// Builds the examples on the pages under docs/checks. A page is read from top to bottom:
//
// - A `js` block that starts with `new VueStyleKitPlugin(` sets the options from there on.
// - A block whose first line is a comment with a path, such as `<!-- src/Cart.vue -->`, is that file.
// - A `text` block holds all that the build prints for the files above it in its `## ` section.
// - The files and options after the `text` block, up to the next `## ` heading, are the fix.
//
// Without a `src/index.js`, the entry imports each component and stylesheet directly in `src`, except
// for those whose name starts with `_`. `UPDATE_DOCS=1` writes the real messages into the pages.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { promisify } from 'node:util';
import * as checks from '../src/checks/list';
import { inMemory, resultOf } from './support/build';
import { createConfig, toolsFor } from './support/config';
import { createProject, mountAll, root } from './support/project';

const folder = path.join(root, 'docs/checks');
const pageOf = (name) => `${name.replace(/[A-Z]/g, '-$&').toLowerCase()}.md`;
const textOf = (page) => readFileSync(path.join(folder, page), 'utf8');
const names = Object.values(checks).map(({ name }) => name);

function readExamples(page) {
  let options;
  return textOf(page)
    .split(/^(?=## )/m)
    .flatMap((section) => {
      let files = {};
      let failing, printed, fixedOptions;
      for (const [, language, code] of section.matchAll(/^```(\w+)\n(.*?)^```/gms)) {
        const file = /^(?:<!--|\/\*|\/\/) ((?:src|node_modules)\/\S+)/.exec(code)?.[1];
        if (file) files = { ...files, [file]: code };
        else if (language === 'text') [failing, printed] = [{ files, options }, code.trim()];
        else if (code.startsWith('new VueStyleKitPlugin(')) {
          const given = new Function(`return ${code.replace('new VueStyleKitPlugin', '')}`)();
          if (failing) fixedOptions = given;
          else options = given;
        }
      }
      const fixed = { files, options: fixedOptions ?? options };
      const title = section.split('\n', 1)[0].replace(/^#+ /, '');
      return failing ? { page, title, printed, failing, fixed } : [];
    });
}

const examples = readdirSync(folder).flatMap(readExamples);

function withEntry(files) {
  const sheets = Object.keys(files).filter((name) => /^src\/[^_/][^/]*(?<!\.vue|\.js)$/.test(name));
  return mountAll(files, sheets.map((name) => `import '${name.replace('src', '.')}';`).join(''));
}

/**
 * One run of Rspack with a config for each example. In one compilation the examples would see each
 * other's classes and options, and the terminal would shorten their messages.
 */
async function buildAll(setups) {
  const tools = await toolsFor('rspack', root);
  const configs = setups.map(({ files, options }) =>
    createConfig(tools, createProject(withEntry(files)), { options, html: false }),
  );
  const compiler = tools.api(Object.assign(configs, { parallelism: 1 }));
  compiler.compilers.forEach(inMemory);
  const { stats } = await promisify(compiler.run.bind(compiler))();
  const results = stats.map((own, index) => resultOf(compiler.compilers[index], own));
  await promisify(compiler.close.bind(compiler))();
  // An example's packages lie in the checkout, where a user's lie in the project.
  return results.map(({ errors, warnings }) =>
    [...errors, ...warnings].join('\n\n').replaceAll('../../node_modules/', 'node_modules/'),
  );
}

let real, afterFix;
beforeAll(async () => {
  real = await buildAll(examples.map(({ failing }) => failing));
  afterFix = await buildAll(examples.map(({ fixed }) => fixed));
  for (const [index, example] of process.env.UPDATE_DOCS ? examples.entries() : []) {
    const { page, printed } = example;
    const block = (text) => `\`\`\`text\n${text}\n\`\`\``;
    const updated = textOf(page).replace(block(printed), () => block(real[index]));
    writeFileSync(path.join(folder, page), updated);
    example.printed = real[index];
  }
});

it('has a page with an example for each check, and for nothing else', () => {
  const pages = names.map(pageOf).sort();
  expect(readdirSync(folder).sort()).toEqual(pages);
  expect([...new Set(examples.map(({ page }) => page))].sort()).toEqual(pages);
});

describe.each(examples.map((example, index) => ({ ...example, index })))(
  '$page, $title',
  ({ index }) => {
    it('shows the real message', () => {
      expect(real[index]).toContain('[vue-style-kit]');
      expect(examples[index].printed).toBe(real[index]);
    });
    it('has a fix that leaves no finding', () => expect(afterFix[index]).toBe(''));
  },
);
