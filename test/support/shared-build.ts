import { open } from './browser';
import { buildClean } from './build';
import { mountAll } from './project';

/**
 * One test for each example, from one build that holds the `files` of them all. Each `.vue` file
 * directly in `src` is mounted, and an example's `check` gets the page.
 */
export function itShows(examples, setup) {
  let page;
  beforeAll(async () => {
    const { files: shared, before, ...rest } = setup;
    const files = Object.assign(
      { ...shared },
      ...Object.values(examples).map(({ files }) => files),
    );
    const { output } = await buildClean({ ...rest, files: mountAll(files, before) });
    page = Object.assign(await open(output), { output });
  });
  it.each(Object.keys(examples))('%s', async (name) => {
    await examples[name].check(page);
    expect(page.problems).toEqual([]);
  });
}

/** A `check` that an element has a computed style. */
export const hasStyle =
  (selector, value, property = 'color') =>
  async (page) =>
    expect(await page.style(selector, property)).toBe(value);
