import { readFileSync } from 'node:fs';
import path from 'node:path';
import * as checks from '../src/checks/list';
import { optionsSchema } from '../src/options-schema';
import { root } from './support/project';

/** The dotted name of each option that a schema takes, apart from those that only group others. */
function listOptions({ properties = {}, anyOf = [], items }, prefix = '') {
  const own = Object.entries(properties).flatMap(([name, schema]) => {
    const inner = listOptions(schema, `${prefix}${name}.`);
    return name === 'immutables' ? inner : [prefix + name, ...inner];
  });
  return [
    ...own,
    ...[...anyOf, items ?? []].flat().flatMap((schema) => listOptions(schema, prefix)),
  ];
}

it('lists in docs/options.md exactly the options that the plugin takes', () => {
  const page = readFileSync(path.join(root, 'docs/options.md'), 'utf8').split('## Patterns')[0];
  const firstCells = page.match(/^\| \[?`[^|]*/gm).join();
  const listed = [...firstCells.matchAll(/`([\w.]+)`/g)].map(([, name]) => name);
  const taken = listOptions(optionsSchema);
  // A check's own page is enough for its severity, so that a new check needs no other edit.
  const severities = Object.values(checks).map(({ name }) => `checks.${name}`);
  expect(taken.filter((name) => ![...listed, ...severities].includes(name))).toEqual([]);
  expect(listed.filter((name) => !taken.includes(name))).toEqual([]);
});
