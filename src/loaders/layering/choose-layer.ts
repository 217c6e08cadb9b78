import { report } from '../../bundler/facts';
import { getVueCompiler, perOptions } from '../../bundler/request/context';
import { readResource } from '../../bundler/request/files';
import type { SfcJob, StylesheetJob } from '../../bundler/request/job';
import { resolveSrc } from '../../bundler/request/resolve';
import { getOrigins } from '../../bundler/request/trace';
import { sortLayers } from '../../css/cascade';
import { detectLanguage } from '../../css/language';
import { assignLayers } from '../../css/model';
import { errorAt } from '../../diagnostics/finding';
import { InlinedLayers } from '../../layering/inlined';
import { Layers, orderStatement, type Placement } from '../../layering/layers';
import type { LayeringLoaderOptions, LayeringOptions } from '../../layering/options';
import { addAttribute } from '../../sfc/descriptor';
import { pack, PARAM, unpack } from '../../sfc/query';
import { type Edit, lineBreaks } from '../../text/edits';
import type { Place } from '../../text/source-file';
import { remember } from '../../utils/collections';
import { applyGlobalLayer } from './global-layer';
import { applyLayer } from './stylesheet';

/** Chooses the layer of a stylesheet, or of each of its rules, and puts them there. */
export async function layerStylesheet(
  job: StylesheetJob,
  options: LayeringLoaderOptions,
): Promise<void> {
  const { context, sheet, query } = job;
  const layers = getLayers(options, context);
  if (!checkChosenLayer(job, layers.names)) return;
  const declared = unpack<string[]>(query.get(PARAM.order));
  if (declared) return sheet.rewrite(orderStatement(declared));

  const placement = layers.place(context.resourcePath, query);
  if (!options.layers) return applyGlobalLayer(job, layers, placement, options.check);
  const inlined =
    options.inlined === 'origin' ? await readInlinedLayers(job, layers, placement) : undefined;
  if (job.model) {
    assignLayers(job.model, placement.sub, (node, index) =>
      inlined && node ? inlined.findLayer(node, index) : placement.base,
    );
  }
  if (!options.isOff) {
    await applyLayer(job, { layers, placement, inlined, inspect: options.inspect });
  }
}

/**
 * Finds the layer of each rule that a preprocessor inlined. Undefined if all have the stylesheet's
 * layer.
 */
async function readInlinedLayers(
  job: StylesheetJob,
  layers: Layers,
  { base }: Placement,
): Promise<InlinedLayers | undefined> {
  const { context, sheet } = job;
  const known = new Map([[context.resourcePath, base]]);
  const findFileLayer = (file: string) =>
    remember(known, file, () => layers.findLayer(file) ?? base);
  if (
    context.getDependencies().every((file) => !detectLanguage(file) || findFileLayer(file) === base)
  ) {
    return undefined;
  }

  const order = sortLayers([...layers.names, ''], layers.names);
  return InlinedLayers.read(sheet.root, async (node, index) => {
    const origins = await getOrigins(job).find(node, index);
    // A mixin joins one file's selector with another's declarations, and then the stronger layer counts.
    const places = origins.flatMap((origin) =>
      [origin.place ?? [], origin.declarationPlaces].flat(),
    );
    const bases = places.map(({ source }) => findFileLayer(source.path) ?? '');
    return bases.length === 0 ? base : order.findLast((name) => bases.includes(name)) || undefined;
  });
}

const getLayers = perOptions(
  (options: LayeringOptions, { rootContext }) => new Layers(options, rootContext),
);

/** Reports a `<style layer>` that names none of `names`, and returns whether all is well. */
function checkChosenLayer({ context, query }: StylesheetJob, names: string[]): boolean {
  const chosen = query.block === 'style' ? query.get('layer') : undefined;
  if (chosen === undefined || names.includes(chosen)) return true;
  const source = readResource(context);
  const block = query.external
    ? undefined
    : getVueCompiler(context).parseSfc(source.text)?.styles[query.index];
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

/**
 * Adds an attribute with its layer to each block that has `layer` or `src`, for the block's own
 * loaders.
 */
export async function addLayerAttributes(job: SfcJob, options: LayeringOptions): Promise<Edit[]> {
  const { context, query, source } = job;
  const sfc = !query.external && /<style[^>]*\s(?:src|layer)\s*=/.test(source.text) && job.parse();
  if (!sfc) return [];
  const layers = getLayers(options, context);
  const inherited = layers.findLayer(source.path);
  const edits: Edit[] = [];
  for (const block of sfc.styles) {
    const written = LAYER_ATTRIBUTE.exec(source.text.slice(block.nameEnd, block.start));
    if (written) {
      const [name, start] = [String(block.attrs.layer), block.nameEnd + written.index];
      if (!query.block && !layers.names.includes(name)) {
        report(context, [undeclared(source.at(start), name, layers.names)]);
      }
      // Hex-encode the layer's name. Vue copies attributes into the query, where `layer="modules"`
      // would match a user's rule with `resourceQuery: /module/`.
      const text = `${PARAM.chosen}="${pack(name)}"${lineBreaks(written[0])}`;
      edits.push({ start, end: start + written[0].length, text });
    } else if (block.src && inherited) {
      const file = await resolveSrc(context, block.src);
      if (!file || !layers.findLayer(file)) {
        edits.push(addAttribute(block, PARAM.inherited, pack(inherited)));
      }
    }
  }
  return edits;
}
