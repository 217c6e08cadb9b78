import type { Context } from '../../bundler/context';
import { walkSourceImports } from '../../bundler/imports';
import { getStyleRules } from '../../bundler/style-rules';
import type { StyleSource } from '../../css/imports';
import { bindsThrough, mentionsOwnBinding } from '../../css-vars/sources';

/** What a look at the sources of a block shows, without compiling them. */
export interface Inspection {
  /** It has a `v-bind-m`, may pull in a binding, or pulls in something that we could not find. */
  mayBind: boolean;
  /** Something that it pulls in may give it a binding. */
  inImports: boolean;
  files: string[];
}

export async function inspectSources(context: Context, own: StyleSource): Promise<Inspection> {
  const { added, imported, edges } = await walkSourceImports(context, own);
  const isUnsure =
    getStyleRules(context).langsWithUnknownLoaders.includes(own.lang) ||
    edges.some(({ target }) => !target);
  const inImports = bindsThrough(own, [...added, ...imported]);
  return {
    mayBind: mentionsOwnBinding(own) || inImports || isUnsure,
    inImports,
    files: imported.map(({ file }) => file),
  };
}
