import { type FileTest, matchFiles } from '../files/patterns';
import { PARAM, type Query, unpack } from '../sfc/query';
import { GLOBAL_LAYER } from './names';
import type { LayeringOptions } from './options';

/**
 * The layer of a stylesheet. `base` comes from the options, and `sub` from each `@import …
 * layer(name)` that led to it.
 */
export interface Placement {
  base: string | undefined;
  sub: string[];
}

export const fullName = ({ base, sub }: Placement): string =>
  (base === undefined ? sub : [base, ...sub]).join('.');

export const orderStatement = (names: string[]): string => `@layer ${names.join(', ')};`;

/** The layers that the options add, from weakest to strongest. */
export const listLayerNames = ({ layers }: LayeringOptions): string[] =>
  layers ? [...new Set(layers.map(({ name }) => name))] : [GLOBAL_LAYER];

/** The configured layers, and which file belongs to which. */
export class Layers {
  readonly names: string[];
  /** The names to declare in stylesheets; none if the user orders the layers. */
  readonly order: string[];
  /** Whether `layering.exclude` keeps a file out of the `global` layer. */
  readonly isExcluded: FileTest;
  readonly #entries;

  constructor(options: LayeringOptions, context: string) {
    const { layers = [], injectOrderAs } = options;
    this.isExcluded = matchFiles(options.exclude, context);
    this.names = listLayerNames(options);
    this.order = injectOrderAs === 'none' ? [] : this.names;
    this.#entries = layers.map(({ name, path, exclude }) => ({
      name,
      takes: matchFiles(path, context),
      excludes: matchFiles(exclude, context),
    }));
  }

  findLayer(file: string): string | undefined {
    return this.#entries.find(({ takes, excludes }) => takes(file) && !excludes(file))?.name;
  }

  place(file: string, query: Query): Placement {
    const written = query.block === 'style' ? query.get('layer') : undefined;
    const chosen = unpack<string>(query.get(PARAM.chosen)) ?? written;
    return {
      base: chosen ?? this.findLayer(file) ?? unpack<string>(query.get(PARAM.inherited)),
      sub: unpack<string[]>(query.get(PARAM.subLayer)) ?? [],
    };
  }
}
