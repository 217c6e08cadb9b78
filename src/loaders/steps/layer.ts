import { type Consumer, handlesImport, wantsMap } from '../../bundler/consumer';
import { type Context, perOptions, vueOf } from '../../bundler/context';
import { report } from '../../bundler/facts';
import { kindOf, resolveImport, resolveSrc } from '../../bundler/resolve';
import { findReferences, mayHaveReferences, type Reference } from '../../css/references';
import type { Scope } from '../../css/scope';
import { offsetOf, type Stylesheet } from '../../css/stylesheet';
import { errorAt, FindingError } from '../../diagnostics/finding';
import { MAX_DEPTH, tooDeep } from '../../diagnostics/limits';
import { lineBreaks } from '../../files/edits';
import { hash } from '../../files/hash';
import { relativePath } from '../../files/paths';
import type { Place, SourceFile } from '../../files/source-file';
import {
  asPath,
  declareBeforeImports,
  layerRemote,
  layersAbove,
  passLayer,
} from '../../layering/imports';
import { fullName, Layers, type Placement } from '../../layering/layers';
import type { LayeringOptions } from '../../layering/options';
import { declareOrder, wrapInLayer, wrapText } from '../../layering/wrap';
import { addAttribute, type Descriptor } from '../../sfc/descriptor';
import { pack, PARAM, type Query } from '../../sfc/query';
import { readResource } from './entry';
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
  if ((!name && !namesLayers) || !/\S/.test(sheet.text)) return;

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
    const handled = await handlesImport(context, consumer, reference);
    const anonymous = `anonymous-${hash(`${relativePath(context.rootContext, sheet.file)} ${index}`)}`;
    stays ||= !handled;
    if (!handled || reference.external) {
      remote ||= !!fullName(placement) || reference.layer !== undefined;
      layerRemote(reference, placement, handled && throughCssLoader, anonymous);
      if (handled) await requireStillHandled(context, sheet, consumer, reference);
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
    await requireStillHandled(context, sheet, consumer, reference);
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
  context: Context,
  sheet: Stylesheet,
  consumer: Consumer,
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

/** Reports a `<style layer>` that names none of `names`, and returns whether all is well. */
export function checkChosenLayer(context: Context, query: Query, names: string[]): boolean {
  const chosen = query.block === 'style' ? query.get('layer') : undefined;
  if (chosen === undefined || names.includes(chosen)) return true;
  const source = readResource(context);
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

const LAYER_ATTRIBUTE = /(?<=\s)layer\s*=\s*(?:"[^"]*"|'[^']*'|[^\s>]+)/;

/** Tells each block its layer, where the block's own request could not know or safely name it. */
export async function planLayers(
  context: Context,
  source: SourceFile,
  sfc: Descriptor,
  options: LayeringOptions,
): Promise<Plan> {
  const layers = layersOf(options, context);
  const inherited = layers.of(source.path);
  const plan: Required<Pick<Plan, 'edits' | 'findings'>> = { edits: [], findings: [] };
  for (const block of sfc.styles) {
    const written = LAYER_ATTRIBUTE.exec(source.text.slice(block.nameEnd, block.start));
    if (written) {
      const [name, start] = [String(block.attrs.layer), block.nameEnd + written.index];
      if (!layers.names.includes(name)) {
        plan.findings.push(undeclared(source.at(start), name, layers.names));
      }
      // As written, `layer="modules"` would match a rule with `resourceQuery: /module/`.
      const text = `${PARAM.chosen}="${pack(name)}"${lineBreaks(written[0])}`;
      plan.edits.push({ start, end: start + written[0].length, text });
    } else if (block.src && inherited) {
      const file = await resolveSrc(context, block.src);
      if (!file || !layers.of(file)) {
        plan.edits.push(addAttribute(block, PARAM.inherited, pack(inherited)));
      }
    }
  }
  return plan;
}
