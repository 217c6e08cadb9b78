import { handlesImport, wantsSourceMap } from '../../bundler/consumer';
import type { StylesheetJob } from '../../bundler/job';
import { kindOf, resolveImport } from '../../bundler/resolve';
import { findReferences, mayHaveReferences, type Reference } from '../../css/references';
import { offsetOf } from '../../css/stylesheet';
import { errorAt, FindingError } from '../../diagnostics/finding';
import { MAX_DEPTH, tooDeep } from '../../diagnostics/limits';
import { relativePath } from '../../files/paths';
import { hash } from '../../files/text';
import {
  asPath,
  declareBeforeImports,
  layerRemote,
  layersAbove,
  passLayer,
} from '../../layering/imports';
import type { InlinedLayers } from '../../layering/inlined';
import { fullName, type Layers, type Placement } from '../../layering/layers';
import { declareOrder, wrapInLayer, wrapText } from '../../layering/wrap';

/** Puts a stylesheet into its layer, and tells what it imports about theirs. */
export async function applyLayer(
  job: StylesheetJob,
  { layers, placement, inlined }: { layers: Layers; placement: Placement; inlined?: InlinedLayers },
): Promise<void> {
  const { context, sheet, consumer } = job;
  const name = fullName(placement);
  const namesLayers = /layer/i.test(sheet.text);
  if ((!name && !namesLayers && !inlined) || !/\S/.test(sheet.text)) return;

  const hasReferences = mayHaveReferences(sheet.text);
  const mayEditText = name && !inlined && !hasReferences && !wantsSourceMap(context, consumer);
  // The block itself declares an order that has only its layer.
  const order = layers.order.join() === name ? [] : layers.order;
  if (mayEditText && wrapText(sheet, name, order)) return;

  inlined?.split(sheet.root);
  if (inlined) {
    wrapInLayer(sheet.root, (node) => fullName({ ...placement, base: inlined.of(node) }));
  } else if (name) wrapInLayer(sheet.root, name);
  const importsStay = hasReferences && (await layerImports(job, layers, placement));
  // Every stylesheet that names a layer declares the order, as any of them may load first.
  const needsOrder = name || inlined || /@layer/i.test(sheet.text);
  if (needsOrder) declareOrder(sheet.root, layers.order, importsStay);
  sheet.changed = true;
}

/** Returns whether an `@import` will stay in the text. */
async function layerImports(
  job: StylesheetJob,
  layers: Layers,
  placement: Placement,
): Promise<boolean> {
  const { context, sheet, scope, consumer } = job;
  const references = findReferences(sheet.root, scope.modules !== undefined);
  const throughCssLoader = consumer.kind === 'css-loader';
  let [stays, remote] = [false, false];
  for (const [index, reference] of references.entries()) {
    const { url, rule } = reference;
    const handled = await handlesImport(context, consumer, reference);
    const anonymous = `anonymous-${hash(`${relativePath(context.rootContext, sheet.file)} ${index}`)}`;
    stays ||= !handled;
    if (!handled || reference.external) {
      remote ||= !!fullName(placement) || reference.layer !== undefined;
      layerRemote(reference, placement, handled && throughCssLoader, anonymous);
      if (handled) await requireStillHandled(job, reference);
      continue;
    }
    const target = await resolveImport(
      context,
      kindOf(reference, !throughCssLoader),
      context.context,
      url,
    );
    if (target === sheet.file) continue;
    const imported = { url: asPath(url, sheet.file, target), layer: target && layers.of(target) };
    const sub = passLayer(reference, placement, imported, anonymous);
    await requireStillHandled(job, reference);
    // Files that import each other into layers would make new modules for ever.
    if (sub.length > MAX_DEPTH) throw tooDeep(sheet.locate(rule ? offsetOf(rule) : 0));
  }

  const last = references.findLast(({ rule }) => rule)?.rule;
  const own = last ? layersAbove(sheet.root, last) : [];
  if (
    last &&
    throughCssLoader &&
    !stays &&
    (own.length > 0 || (remote && layers.order.length > 0))
  ) {
    declareBeforeImports(sheet.root, last, [...layers.order, ...own], sheet.file);
  }
  return stays;
}

/** The plugin lets our addresses through css-loader's `import.filter`. Without it they may not pass. */
async function requireStillHandled(
  { context, sheet, consumer }: StylesheetJob,
  reference: Reference,
): Promise<void> {
  if (await handlesImport(context, consumer, reference)) return;
  throw new FindingError(
    errorAt(
      sheet.locate(offsetOf(reference.rule!)),
      "css-loader's `import.filter` refuses this import once its address carries the layer",
      "Use VueStyleKitPlugin, or let the filter ignore the address's query.",
    ),
  );
}
