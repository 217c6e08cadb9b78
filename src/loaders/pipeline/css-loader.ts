import { handlesImport, modulesOptions } from '../../bundler/request/css-handler';
import type { StylesheetJob } from '../../bundler/request/job';
import { resolveImport } from '../../bundler/request/resolve';
import { findReferences, mayHaveReferences } from '../../css/references';
import { requestFor } from '../../files/paths';
import { PARAM } from '../../sfc/query';

/**
 * Adds a query to each `composes: a from './b.css'`, so that b.css counts as a CSS Module. If the
 * user's `modules.auto` rejects b.css, css-loader crashes on its missing class map. The plugin's
 * wrapper round `auto` accepts any file with this query.
 */
export async function markComposedFiles({
  context,
  sheet,
  scope,
  handler,
}: StylesheetJob): Promise<void> {
  const { auto } = handler.kind === 'css-loader' ? modulesOptions(handler.options) : {};
  if (typeof auto !== 'function' || !scope.modules || !mayHaveReferences(sheet.text)) return;
  for (const reference of findReferences(sheet.root, true).filter(({ rule }) => !rule)) {
    const file = await resolveImport(context, 'icss', context.context, reference.url);
    if (!file || auto(file, '', '') || !auto(file, `?${PARAM.composed}`, '')) continue;
    reference.url += (/\?[^!]*$/.test(reference.url) ? '&' : '?') + PARAM.composed;
    reference.save();
    sheet.changed = true;
  }
}

/**
 * Makes each `@import` pass through our loader too. css-loader runs only `importLoaders` loaders on
 * an imported file, so if ours is not among them, it is written into the import's request.
 */
export async function addLoaderToImports({
  context,
  sheet,
  scope,
  handler,
}: StylesheetJob): Promise<void> {
  if (handler.kind !== 'css-loader' || !mayHaveReferences(sheet.text)) return;
  if (Number(handler.options.importLoaders ?? 0) >= handler.distance) return;
  const { path, query } = context.loaders[context.loaderIndex]!;
  const loader = requestFor(context.context, path) + query;
  for (const reference of findReferences(sheet.root, scope.modules !== undefined)) {
    const { url, rule } = reference;
    if (reference.external || !(await handlesImport(context, handler, reference))) continue;
    reference.url = `${rule ? loader.replaceAll('%', '%25') : loader}!${url}`;
    reference.save();
    sheet.changed = true;
  }
}
