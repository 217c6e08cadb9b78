import { sendFacts } from '../../bundler/facts';
import { isForPage } from '../../bundler/request/css-handler';
import { hasPlugin } from '../../bundler/request/context';
import type { StylesheetJob } from '../../bundler/request/job';
import { assignLayers } from '../../css/model';
import { mayHaveReferences } from '../../css/references';
import {
  declareAuthoredLayers,
  listAuthoredLayers,
  nameAuthoredLayers,
} from '../../layering/authored';
import { createGlobalTest, layerGlobalRules } from '../../layering/global-layer';
import type { Layers, Placement } from '../../layering/layers';
import { dropRepeats, MENTIONS } from '../../layering/mentions';
import { GLOBAL_LAYER } from '../../layering/names';
import type { LayeringOptions } from '../../layering/options';
import { endsWithSemicolon, takeStrayTokens } from '../../layering/stray-tokens';
import { wrapInLayer } from '../../layering/wrap';
import { createExclusionTest } from './exclude';
import { locateLayers, reportReverts, reportTrailingToken, sendLayerPlaces } from './findings';
import { layerImports, nameAnonymous } from './stylesheet';

/** For `layering: true`: puts a stylesheet's global rules into their layer. */
export async function applyGlobalLayer(
  job: StylesheetJob,
  layers: Layers,
  { base, sub }: Placement,
  check: LayeringOptions['check'] = 'warning',
): Promise<void> {
  const { context, query, sheet, scope, handler } = job;
  // `<style scoped layer="global">` asks for its rules to count as global ones.
  const counted = base ? { scoped: false, modules: undefined } : scope;
  // A fully scoped stylesheet can be skipped, unless it ends in a stray `;`. Once the files are
  // joined, that `;` would make the browser drop the next stylesheet's `@layer` block.
  const isAllScoped =
    counted.scoped &&
    !/global|@layer|@import|revert-layer/i.test(sheet.text) &&
    !endsWithSemicolon(sheet.text);
  if (isAllScoped || !isForPage(handler) || !/\S/.test(sheet.text)) return;

  // Find each rule's source file before editing the CSS: the lookup matches a rule by its text and
  // its ancestors, which the edits change.
  const isExcluded = base ? () => false : await createExclusionTest(job, layers);
  const isGlobal = createGlobalTest(sheet.root, counted, isExcluded);
  if (job.model) {
    assignLayers(job.model, sub, (node, index) => {
      const isLayered = node?.type !== 'atrule' && isGlobal(node, index);
      return isLayered && sub.length === 0 ? GLOBAL_LAYER : undefined;
    });
  }
  const hasLayers = sub.length > 0 || /@layer|\slayer\b|layer\(/i.test(sheet.text);
  const isChecked = check !== 'off' && sub.length === 0;
  if (isChecked && /revert-layer/i.test(sheet.text)) await reportReverts(job, isGlobal, check);
  const places = isChecked && hasLayers ? await locateLayers(job) : undefined;

  const usesCssLoader = handler.kind === 'css-loader';
  const strayTokens = takeStrayTokens(sheet.root, {
    trimsRules: usesCssLoader && query.block === 'style',
    escapesHtml: usesCssLoader || query.scoped,
  });
  if (strayTokens.hasTrailingToken && check !== 'off') reportTrailingToken(job);
  if (hasLayers && sub.length === 0) {
    nameAuthoredLayers(sheet.root, (key) => nameAnonymous(job, key));
  }
  // A file imported with `@import … layer(name)` goes into that layer whole (`sub`), so none of its
  // rules goes into `global`.
  layerGlobalRules(sheet.root, sub.length > 0 ? () => false : isGlobal);
  strayTokens.restore();
  if (sub.length > 0) wrapInLayer(sheet.root, sub.join('.'));
  if (places) sendLayerPlaces(job, places);
  if (hasLayers && hasPlugin(context)) {
    const mentions = listAuthoredLayers(sheet.root).map(({ name, conditions }) => ({
      name,
      conditions,
    }));
    sendFacts(context, MENTIONS, dropRepeats(mentions));
  }
  if (hasLayers) declareAuthoredLayers(sheet.root);
  if (mayHaveReferences(sheet.text)) {
    await layerImports(
      job,
      layers,
      { base: undefined, sub },
      isExcluded() ? undefined : GLOBAL_LAYER,
    );
  }
  sheet.changed = true;
}
