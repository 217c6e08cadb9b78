import { type Context, perCompilation } from '../../bundler/context';
import type { Scope } from '../../css/scope';
import type { Block } from '../../sfc/descriptor';
import { PARAM, type Query } from '../../sfc/query';
import type { Probe } from './probe';

/** What the requests for one block leave for each other during a compilation. */
const notes = perCompilation(() => ({
  texts: new Map<string, string>(),
  built: new Map<string, Probe['compiled']>(),
}));

export const blockKey = ({ resourcePath }: Context, index: number): string =>
  `${index} ${resourcePath}`;

export function leaveText(context: Context, index: number, text: string): void {
  notes(context).texts.set(blockKey(context, index), text);
}

export const findText = (context: Context, { index }: Query): string | undefined =>
  notes(context).texts.get(blockKey(context, index));

/** Rspack rebuilds a block before its SFC, and then the SFC needs no probe for it. */
export function leaveBuilt(context: Context, query: Query, css: string, scope: Scope): void {
  if (query.external || query.get(PARAM.bound) === undefined) return;
  const built = { css, scope, dependencies: context.getDependencies() };
  notes(context).built.set(builtKey(context, query.index, query), built);
}

export const findBuilt = (context: Context, index: number, { attrs }: Block): Probe['compiled'] =>
  notes(context).built.get(builtKey(context, index, attrs));

/** That request is from before the edit, so it counts only if the block is still of its kind. */
function builtKey(context: Context, index: number, kind: Query | Block['attrs']): string {
  const { lang = 'css', scoped, module } = kind;
  return `${blockKey(context, index)} ${lang} ${!!scoped} ${!!module}`;
}
