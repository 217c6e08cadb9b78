import { report } from '../../bundler/facts';
import { type Context, loadersAfter } from '../../bundler/request/context';
import { noteResourceText } from '../../bundler/request/files';
import { SfcJob } from '../../bundler/request/job';
import { FindingError } from '../../diagnostics/finding';
import type { FeatureOptions } from '../../options';
import { parseQuery } from '../../sfc/query';
import { applyEdits, type Edit } from '../../text/edits';
import {
  isCustomBlockWithoutRule,
  NO_CUSTOM_BLOCK,
} from '../../workarounds/vue-loader-custom-blocks';
import { activeFeatures } from './features';

/** Applies each feature's edits to an SFC, and passes the result to the loader's callback. */
export function runSfc(context: Context, text: string, options: FeatureOptions): void {
  const callback = context.async();
  transform(context, text, options).then((code) => callback(null, code), callback);
}

async function transform(context: Context, text: string, options: FeatureOptions): Promise<string> {
  if (!parseQuery(context.resourceQuery).external && isCustomBlockWithoutRule(context)) {
    // No rule handles this custom block, so it must become an empty module. Without the plugin our
    // pitcher is not there to do that, so skip vue-loader by marking it as already run.
    for (const loader of loadersAfter(context)) loader.normalExecuted = true;
    return NO_CUSTOM_BLOCK;
  }
  noteResourceText(context, text);
  const job = new SfcJob(context, text);
  const edits = await collectEdits(job, options);
  return edits.length > 0 ? applyEdits(job.source.text, edits) : text;
}

async function collectEdits(job: SfcJob, all: FeatureOptions): Promise<Edit[]> {
  const edits: Edit[][] = [];
  try {
    for (const [feature, options] of activeFeatures(all)) {
      if (feature.editSfc) edits.push(await feature.editSfc(job, options));
    }
    return edits.flat();
  } catch (error) {
    if (!(error instanceof FindingError)) throw error;
    if (!job.query.block) report(job.context, [error.finding]);
    return [];
  }
}
