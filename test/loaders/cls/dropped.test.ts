import { build } from '../../support/build';
import { stacks } from '../../support/config';
import { mountAll } from '../../support/project';

const EMPTY = 'Its rule is empty';

/** A module block that has `.a` in its source and does not export it, and the reason to give. */
const CASES = [
  ['<style module lang="less">.a {} .b { top: 0 }</style>', EMPTY],
  ['<style module lang="scss">.a, .c {\n // later\n}\n.b { top: 0 }</style>', EMPTY],
  ['<style module lang="less" src="./empty.less" />', 'An empty rule defines no class'],
  ['<style module>:global(.a) { top: 0 }</style>', 'has it as a global class'],
];

describe.each(stacks)('a class that is written and not exported, on $bundler, $output', (stack) => {
  let warnings;
  beforeAll(async () => {
    const components = CASES.map(([style], index) => [
      `src/C${index}.vue`,
      `<template><p cls="a" /></template>${style}`,
    ]);
    const files = { ...Object.fromEntries(components), 'src/empty.less': '.a {} .b { top: 0 }' };
    const result = await build({ ...stack, files: mountAll(files) });
    expect(result.errors).toEqual([]);
    ({ warnings } = result);
  });

  it.each(CASES.map((one, index) => [...one, index]))('explains %j', (_, reason, index) => {
    expect(warnings.filter((text) => text.includes(`src/C${index}.vue:`))).toEqual([
      expect.stringContaining(reason),
    ]);
  });
});
