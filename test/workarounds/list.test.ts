import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { root } from '../support/project';

const { listWorkarounds } = createRequire(__filename)('../../scripts/workarounds.mjs');

it.each(listWorkarounds())(
  '$file links upstream, and names tests that exist',
  ({ links, guards }) => {
    expect(links).not.toEqual([]);
    expect(guards).not.toEqual([]);
    expect(guards.filter((guard) => !existsSync(path.join(root, guard)))).toEqual([]);
  },
);
