import type { Context } from '../../bundler/context';
import { ownLoader } from '../../bundler/loaders';
import type { Exports } from '../../cls/unknown';
import type { Scope } from '../../css/scope';
import type { Block } from '../../sfc/descriptor';
import { PARAM, parseQuery } from '../../sfc/query';

/** What the user's rules would do with a block. */
export interface Probe {
  /** The paths of the loaders that they give it. */
  loaders: string[];
  /** One of those failed, and will say why when it builds the block itself. */
  failed?: boolean;
  /** The bundler cannot run a probe yet. */
  tooEarly?: boolean;
  /** Missing if no rule turns the block into CSS. */
  compiled?: { css: string; scope: Scope; dependencies: string[]; exports?: Exports };
}

/** Builds a block on the side. `file` is the SFC, or the block's `src`. */
export async function probe(
  context: Context,
  file: string,
  block: Block,
  params: Record<string, string>,
): Promise<Probe> {
  const attrs = Object.entries(block.attrs).filter(
    ([name]) => !/^(?:id|index|src|type)$/.test(name),
  );
  const query = [
    ['type', params.type],
    ...Object.entries(params).filter(([name]) => name !== 'type'),
    ...attrs,
    ...(block.lang || params.type !== 'style' ? [] : [['lang', 'css']]),
  ].map(([name, value]) => `&${name}=${encodeURIComponent(String(value))}`);
  const resource = `${file}?vue${query.join('')}${block.src ? '&external' : ''}`;
  // An inline loader comes before those of the rules, so it sees them all and can answer first.
  const request = `${ownLoader('probe')}!${resource}`;
  try {
    return (await context.importModule<{ default: Probe }>(request)).default;
  } catch (error) {
    // Rspack starts a rebuild with the extracted styles, and refuses to import a module then.
    // Their requests already say what is bound.
    if (parseQuery(context.resourceQuery).block !== 'style') throw error;
    return { loaders: [], tooEarly: true };
  }
}

export const probeStyle = (
  context: Context,
  file: string,
  block: Block,
  index: number,
  want: 'css' | 'exports',
) => probe(context, file, block, { type: 'style', index: String(index), [PARAM.probe]: want });

/** False in a worker of thread-loader 3. */
export const canProbe = (context: Context): boolean => typeof context.importModule === 'function';
