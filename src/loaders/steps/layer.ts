import { type Consumer, handlesImport, wantsMap } from '../../bundler/consumer';
import { type Context, hasPlugin, perOptions, vueOf } from '../../bundler/context';
import { report, sendFacts } from '../../bundler/facts';
import { resolveImport, resolveSrc } from '../../bundler/resolve';
import { findReferences, mayHaveReferences } from '../../css/references';
import type { Scope } from '../../css/scope';
import { offsetOf, type Stylesheet } from '../../css/stylesheet';
import { errorAt } from '../../diagnostics/finding';
import { MAX_DEPTH, tooDeep } from '../../diagnostics/limits';
import { hash } from '../../files/hash';
import { relativePath } from '../../files/paths';
import { type Place, SourceFile } from '../../files/source-file';
import {
  asPath,
  declareBeforeImports,
  layerRemote,
  layersAbove,
  passLayer,
} from '../../layering/imports';
import { fullName, KEPT_IMPORT, Layers, type Placement } from '../../layering/layers';
import type { LayeringOptions } from '../../layering/options';
import { declareOrder, wrapInLayer, wrapText } from '../../layering/wrap';
import { addAttribute, type Descriptor } from '../../sfc/descriptor';
import { PARAM, type Query } from '../../sfc/query';
import type { Plan } from './plan';

const layersOf = perOptions(
  (options: LayeringOptions, { rootContext }) => new Layers(options, rootContext),
);

/** Puts a stylesheet into its layer, and tells what it imports about theirs. */
export async function applyLayer(
  context: Context,
  sheet: Stylesheet,
  query: Query,
  scope: Scope,
  consumer: Consumer,
  options: LayeringOptions,
): Promise<void> {
  const layers = layersOf(options, context);
  if (!checkChosenLayer(context, query, layers.names)) return;
  const placement = layers.place(context.resourcePath, query);
  const name = fullName(placement);
  const namesLayers = /layer/i.test(sheet.text);
  if ((!name && !namesLayers) || !/\S/.test(sheet.text)) {
    if (/@import/i.test(sheet.text)) noteKeptImport(context);
    return;
  }

  const hasReferences = mayHaveReferences(sheet.text);
  const mayEditText = name && !hasReferences && !wantsMap(context, consumer);
  // The block itself declares an order that has only its layer.
  const order = layers.order.join() === name ? [] : layers.order;
  if (mayEditText && wrapText(sheet, name, order)) return;

  if (name) wrapInLayer(sheet.root, name);
  const importsStay =
    hasReferences && (await layerImports(context, sheet, scope, consumer, layers, placement));
  // Every stylesheet that names a layer declares the order, as any of them may load first.
  const needsOrder = name || /@layer/i.test(sheet.text);
  if (needsOrder) declareOrder(sheet.root, layers.order, importsStay);
  sheet.changed = true;
}

function noteKeptImport(context: Context): void {
  if (hasPlugin(context)) sendFacts(context, KEPT_IMPORT, [true]);
}

/** Returns whether an `@import` will stay in the text. */
async function layerImports(
  context: Context,
  sheet: Stylesheet,
  scope: Scope,
  consumer: Consumer,
  layers: Layers,
  placement: Placement,
): Promise<boolean> {
  const references = findReferences(sheet.root, scope.modules !== undefined);
  const throughCssLoader = consumer.kind === 'css-loader';
  let [stays, remote] = [false, false];
  for (const [index, reference] of references.entries()) {
    const { url, rule } = reference;
    const handled = !rule || handlesImport(context, consumer, url);
    const anonymous = `anonymous-${hash(`${relativePath(context.rootContext, sheet.file)} ${index}`)}`;
    stays ||= !handled;
    if (!handled || reference.external) {
      noteKeptImport(context);
      remote ||= !!fullName(placement) || reference.layer !== undefined;
      layerRemote(reference, placement, handled && throughCssLoader, anonymous);
      continue;
    }
    const target = await resolveImport(context, 'css', context.context, url);
    if (target === sheet.file) continue;
    const imported = { url: asPath(url, sheet.file, target), layer: target && layers.of(target) };
    const sub = passLayer(reference, placement, imported, anonymous);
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

/** Reports a `<style layer>` that names none of `names`, and returns whether all is well. */
export function checkChosenLayer(context: Context, query: Query, names: string[]): boolean {
  const chosen = query.block === 'style' ? query.get('layer') : undefined;
  if (chosen === undefined || names.includes(chosen)) return true;
  const source = SourceFile.read(context.resourcePath);
  const block = query.external
    ? undefined
    : vueOf(context).parseSfc(source.text)?.styles[query.index];
  const place = source.at(block ? source.text.indexOf('layer', block.nameEnd) : 0);
  report(context, [undeclared(place, chosen, names)]);
  return false;
}

const undeclared = (place: Place, name: string, names: string[]) =>
  errorAt(
    place,
    `the layer \`${name}\` is not declared`,
    `Add { name: '${name}' } to \`layering.layers\`${names.length > 0 ? `, or use one of: ${names.join(', ')}` : ''}.`,
  );

/** The loaders of a `<style src>` never see its SFC, so the SFC passes its layer on. */
export async function planSrcLayers(
  context: Context,
  source: SourceFile,
  sfc: Descriptor,
  options: LayeringOptions,
): Promise<Plan> {
  const layers = layersOf(options, context);
  const inherited = layers.of(source.path);
  const plan: Required<Pick<Plan, 'edits' | 'findings'>> = { edits: [], findings: [] };
  for (const block of sfc.styles) {
    if (!block.src) continue;
    const { layer } = block.attrs;
    if (layer && !layers.names.includes(String(layer))) {
      const start = source.text.indexOf(' layer', block.nameEnd) + 1;
      plan.findings.push(undeclared(source.at(start), String(layer), layers.names));
      // Renamed, so that the block's own request does not report it again.
      plan.edits.push({ start, end: start + 1, text: '_' });
    }
    const file = await resolveSrc(context, block.src);
    if (inherited && file && !layer && !layers.of(file)) {
      plan.edits.push(addAttribute(block, PARAM.inherited, inherited));
    }
  }
  return plan;
}
