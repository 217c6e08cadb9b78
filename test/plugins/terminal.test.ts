import { build, heads } from '../support/build';

const range = (length) => Array.from({ length }, (_, index) => index);
const rules = (length, toRule) => range(length).map(toRule).join('\n');
const partial = (name, length) => rules(length, (index) => `.${name}-${index} { top: ${index}px }`);

// The noisy check's files sort first, and the smaller duplicate sorts before the larger.
const sheets = {
  ...Object.fromEntries(
    range(20).map((file) => [`src/a${file}.css`, rules(10, (index) => `.ui-${index} { top: 0 }`)]),
  ),
  'src/x.scss': `@use 'small'; @use 'very-large';`,
  'src/y.scss': `@use 'small'; @use 'very-large';`,
  'src/z.css': '.z { color: var(--missing) }',
};
const files = {
  ...sheets,
  'src/index.js': Object.keys(sheets)
    .map((name) => `import '../${name}';`)
    .join(''),
  'src/_small.scss': partial('small', 400),
  'src/_very-large.scss': partial('large', 800),
};

it.each(['webpack', 'rspack'])(
  'prints the findings that matter most first, and names the check of each, on %s',
  async (bundler) => {
    const { errors, warnings } = await build({
      bundler,
      files,
      options: {
        checks: { duplicates: 'warning', undefinedVariables: 'warning' },
        pollution: {
          immutables: { selectors: range(10).map((index) => `ui-${index}`) },
          severity: 'warning',
        },
      },
    });
    expect(errors).toEqual([]);
    expect(heads(warnings).slice(0, 4)).toEqual([
      expect.stringMatching(/^src\/z.css:1:\d+ .*--missing/),
      expect.stringMatching(/very-large.* kB wasted$/),
      expect.stringMatching(/small.* kB wasted$/),
      expect.stringMatching(/^src\/a0.css:1:1 `.ui-0` restyles/),
    ]);
    expect(warnings[0]).toMatch(
      /\nCheck: undefinedVariables \(node_modules\/vue-style-kit\/docs\/checks\/undefined-variables.md\)$/,
    );
    expect(warnings.at(-1)).toContain('and 160 not shown (160 pollution).');
  },
);
