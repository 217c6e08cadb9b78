import type { AtRule } from 'postcss';
import { handlesImport } from '../../bundler/request/css-handler';
import type { StylesheetJob } from '../../bundler/request/job';
import { chooseImportKind, resolveImport } from '../../bundler/request/resolve';
import { findReferences, mayHaveReferences, type Reference } from '../../css/references';
import { getOffset } from '../../css/stylesheet';
import { errorAt, FindingError } from '../../diagnostics/finding';
import { MAX_DEPTH, tooDeep } from '../../diagnostics/limits';
import { relativePath } from '../../files/paths';
import {
  asPath,
  declareBeforeImports,
  layerRemote,
  layersAbove,
  passLayer,
} from '../../layering/imports';
import type { InlinedLayers } from '../../layering/inlined';
import { fullName, type Layers, type Placement } from '../../layering/layers';
import { declareOrder, markOwnBlocks, wrapInLayer } from '../../layering/wrap';
import { hash } from '../../text/hash';

interface Settings {
  layers: Layers;
  placement: Placement;
  inlined?: InlinedLayers;
  inspect?: boolean;
}

/** Wraps a stylesheet in its `@layer`, and passes the layer on to the files that it imports. */
export async function applyLayer(
  job: StylesheetJob,
  { layers, placement, inlined, inspect }: Settings,
): Promise<void> {
  const { sheet, handler } = job;
  const name = fullName(placement);
  const namesLayers = /layer/i.test(sheet.text);
  if ((!name && !namesLayers && !inlined) || !/\S/.test(sheet.text)) return;

  const hasReferences = mayHaveReferences(sheet.text);

  inlined?.split(sheet.root);
  if (inlined) {
    wrapInLayer(sheet.root, (node) => fullName({ ...placement, base: inlined.findLayer(node) }));
  } else if (name) wrapInLayer(sheet.root, name);
  if (inspect && (placement.base ?? inlined)) markOwnBlocks(sheet.root);
  const imports = hasReferences ? await layerImports(job, layers, placement) : undefined;
  if (imports?.last && handler.kind === 'css-loader' && !imports.stay) {
    const own = layersAbove(sheet.root, imports.last);
    if (own.length > 0 || (imports.haveRemoteLayer && layers.order.length > 0)) {
      declareBeforeImports(sheet.root, imports.last, [...layers.order, ...own], sheet.file);
    }
  }
  // Every stylesheet that names a layer declares the order, as any of them may load first.
  const needsOrder = name || inlined || /@layer/i.test(sheet.text);
  if (needsOrder) declareOrder(sheet.root, layers.order, !!imports?.stay);
  sheet.changed = true;
}

/** A name for an anonymous layer, which is the same in every build. `key` tells those of one stylesheet apart. */
export const nameAnonymous = (
  { context, sheet, query }: StylesheetJob,
  key: string | number,
): string => {
  const block = query.block && !query.external ? ` ${query.index}` : '';
  return `anonymous-${hash(`${relativePath(context.rootContext, sheet.file)}${block} ${key}`)}`;
};

interface Imports {
  last: AtRule | undefined;
  /** True if the bundler will leave some `@import` in the output instead of inlining it. */
  stay: boolean;
  haveRemoteLayer: boolean;
}

/**
 * Rewrites each `@import` and `composes`, so that the imported file lands in the right layer.
 * `remoteLayer` is the layer for an import that the browser fetches and that would have none.
 */
export async function layerImports(
  job: StylesheetJob,
  layers: Layers,
  placement: Placement,
  remoteLayer?: string,
): Promise<Imports> {
  const { context, sheet, scope, handler } = job;
  const references = findReferences(sheet.root, scope.modules !== undefined);
  const throughCssLoader = handler.kind === 'css-loader';
  let [stays, remote] = [false, false];
  for (const [index, reference] of references.entries()) {
    const { url, rule } = reference;
    const handled = await handlesImport(context, handler, reference);
    const anonymous = nameAnonymous(job, index);
    stays ||= !handled;
    if (!handled || reference.external) {
      remote ||= !!fullName(placement) || reference.layer !== undefined;
      const isUnlayered = !fullName(placement) && reference.layer === undefined;
      const target = isUnlayered ? { base: remoteLayer, sub: [] } : placement;
      layerRemote(reference, target, handled && throughCssLoader, anonymous);
      if (handled) await requireStillHandled(job, reference);
      continue;
    }
    const target = await resolveImport(
      context,
      chooseImportKind(reference, !throughCssLoader),
      context.context,
      url,
    );
    if (target === sheet.file) continue;
    const imported = {
      url: asPath(url, sheet.file, target),
      layer: target && layers.findLayer(target),
    };
    const sub = passLayer(reference, placement, imported, anonymous);
    await requireStillHandled(job, reference);
    // Files that import each other into layers would make new modules for ever.
    if (sub.length > MAX_DEPTH) throw tooDeep(sheet.locate(rule ? getOffset(rule) : 0));
  }

  const last = references.findLast(({ rule }) => rule)?.rule;
  return { last, stay: stays, haveRemoteLayer: remote };
}

/**
 * Throws if css-loader's `import.filter` rejects an import now that its URL carries the layer. This
 * happens only without the plugin, which wraps the filter to accept such URLs.
 */
async function requireStillHandled(
  { context, sheet, handler }: StylesheetJob,
  reference: Reference,
): Promise<void> {
  if (await handlesImport(context, handler, reference)) return;
  throw new FindingError(
    errorAt(
      sheet.locate(getOffset(reference.rule!)),
      "css-loader's `import.filter` refuses this import once its address carries the layer",
      "Use VueStyleKitPlugin, or let the filter ignore the address's query.",
    ),
  );
}
