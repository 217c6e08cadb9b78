import { relativePath } from '../files/paths';
import { matchFiles } from '../files/patterns';
import type { Query } from '../sfc/query';
import { fullName, Layers } from './layers';
import type { LayeringOptions } from './options';

export interface Summary {
  layers: string[];
  idleGlobs: string[];
}

/** Lines for the log: each layer with its files, the unlayered ones, and globs that match none. */
export function summarizeLayers(
  options: LayeringOptions,
  stylesheets: { file: string; query: Query }[],
  context: string,
): Summary {
  const layers = new Layers(options, context);
  const groups = new Map(layers.names.map((name) => [name, new Set<string>()]));
  for (const { file, query } of stylesheets) {
    const placement = layers.place(file, query);
    const name = placement.base ?? fullName(placement);
    groups.set(name, (groups.get(name) ?? new Set<string>()).add(relativePath(context, file)));
  }
  const describe = ([name, files]: [string, Set<string>]) =>
    `${name ? `layer ${name}` : 'unlayered, so stronger than every layer'}: ` +
    ([...files].sort().join(', ') || 'no files');

  const idleGlobs = (options.layers ?? []).flatMap(({ name, path = [], exclude = [] }) =>
    [path, exclude]
      .flat()
      .filter((glob) => {
        const matches = matchFiles(glob.replace(/^!(?!\()/, ''), context);
        return !stylesheets.some(({ file }) => matches(file));
      })
      .map((glob) => `the glob ${glob} of layer ${name} matched no stylesheet`),
  );
  return { layers: [...groups].map(describe), idleGlobs };
}
