import type { Scope } from '../../css/model';
import type { ClassMap, ModuleExports } from '../../css/rename';
import type { Block } from '../../sfc/descriptor';
import { PARAM } from '../../sfc/query';
import { withIssuer } from '../../workarounds/rspack-import-issuer';
import { ownLoader } from '../config/loaders';
import { toRequest } from '../hosts';
import type { Context } from '../request/context';
import { vueLoaderOptions } from '../request/run-loaders';
import { storeBlockText } from './block-text';

/** The result of a probe: a side request that runs the user's own loaders on a style block. */
export interface Probe {
  /** The paths of the loaders that the rules give the block. */
  loaders: string[];
  /** The message of the loader that failed. */
  failure?: string;
  /** Missing if no rule turns the block into CSS. */
  compiled?: {
    css: string;
    scope: Scope;
    isNative: boolean;
    dependencies: string[];
    exports?: ModuleExports;
    /** The final class names, on native CSS. */
    classMap?: ClassMap;
  };
}

export interface StyleBlock {
  /** The SFC, or the block's `src`. */
  file: string;
  block: Block;
  index: number;
}

/** Builds a block through `importModule`, with the query that vue-loader will give its real request. */
export async function probe(
  context: Context,
  file: string,
  block: Block,
  params: Record<string, string>,
): Promise<Probe> {
  const attrs = Object.entries(block.attrs).filter(
    ([name]) => !/^(?:id|index|src|type|layer)$/.test(name),
  );
  const query = [
    ...Object.entries(params),
    ...attrs,
    ...(block.lang || params.type !== 'style' ? [] : [['lang', 'css']]),
  ].map(([name, value]) => `&${name}=${encodeURIComponent(String(value))}`);
  const inherited = context.resourceQuery.replace('?', '&');
  const resource = `${toRequest(context, file)}?vue${query.join('')}${inherited}${block.src ? '&external' : ''}`;
  const request = toProbeRequest(resource);
  // Set the SFC as the issuer only for a `src` block: a rule may select that file with `issuer:
  // /\.vue$/`, while an inline block's file is the SFC itself.
  return importProbe(context, block.src ? withIssuer(context, request) : request);
}

/**
 * Puts probe-loader first in the request, so that its `pitch` sees all the loaders that the rules
 * add, and returns before they run.
 */
const toProbeRequest = (resource: string) => `${ownLoader('probe')}!${resource}`;

const importProbe = async (context: Context, request: string) =>
  (await context.importModule<{ default: Probe }>(request)).default;

export const probeComposedFile = (
  context: Context,
  file: string,
  query: string,
  depth: number,
): Promise<Probe> =>
  importProbe(
    context,
    toProbeRequest(
      `${toRequest(context, file)}${query}&${PARAM.probe}=classes&${PARAM.depth}=${depth}`,
    ),
  );

export const probeStyle = (
  context: Context,
  { file, block, index }: StyleBlock,
  want: 'css' | 'exports' | 'classes',
): Promise<Probe> =>
  probe(context, file, block, {
    type: 'style',
    index: String(index),
    [PARAM.probe]: want,
    ...(!block.src && { [PARAM.text]: storeBlockText(context, index, block.content) }),
    ...(isCustomElement(context) && { inline: '' }),
  });

/**
 * Whether vue-loader 17.4 builds the current SFC as a custom element.
 * https://github.com/vuejs/vue-loader/blob/main/src/index.ts
 */
export function isCustomElement(context: Context): boolean {
  const { customElement = /\.ce\.vue$/ } = vueLoaderOptions(context);
  if (typeof customElement === 'boolean') return customElement;
  return context.resourcePath.search(customElement as RegExp) !== -1;
}

export const canProbe = (context: Context): boolean => typeof context.importModule === 'function';

export const IN_OLD_WORKER =
  'a worker of thread-loader 3 cannot build a style block. Take thread-loader out of the rule for `.vue` files';
