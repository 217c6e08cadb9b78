import { isVueTemplateCompiler } from '../../bundler/config/loaders';
import { report } from '../../bundler/facts';
import {
  type Context,
  getVueCompiler,
  inWorker,
  loadersAfter,
} from '../../bundler/request/context';
import type { Feature, SfcJob } from '../../bundler/request/job';
import type { ClsLoaderOptions } from '../../cls/options';
import type { Usage } from '../../cls/unknown';
import { errorAt } from '../../diagnostics/finding';
import type { Edit } from '../../text/edits';
import { checkCompiledBlock, checkWithProbe, mayHaveUsage } from './check-names';
import { planCls } from './plan';
import { rewriteExternal, rewritePug } from './template';

export const clsFeature: Feature<ClsLoaderOptions> = {
  editSfc: rewriteTemplate,
  hasWork: (context, _, { unusedClass = 'off' }) => unusedClass !== 'off' || mayHaveUsage(context),
  async editStylesheet(job, options) {
    await checkCompiledBlock(job, options);
    if ((options.unusedClass ?? 'off') === 'off') return;
    await (require('./unused') as typeof import('./unused')).checkUnused(job, options);
  },
};

async function rewriteTemplate(job: SfcJob, options: ClsLoaderOptions): Promise<Edit[]> {
  const { context, query } = job;
  if (query.external) return query.block === 'template' ? rewriteExternal(job, options) : [];
  const plan = await planCls(job, options);
  if (!plan) return [];

  const { edits, findings = [], dependencies = [], usage, pug } = plan;
  for (const file of dependencies) context.addDependency(file);
  // Style blocks do not watch the child components' files, or editing a child would make Sass
  // recompile the styles of all its parents.
  if (query.block !== 'style') {
    for (const file of plan.childFiles ?? []) context.addDependency(file);
    for (const file of plan.missingFiles ?? []) context.addMissingDependency(file);
  }
  if (plan.isUncacheable) context.cacheable(false);
  if (!query.block) {
    report(context, findings);
    if (usage) report(context, await checkWithProbe(context, usage, options));
  } else if (query.block === 'template' && pug) {
    // Render Pug in the template's own request, the only one with the user's Pug loader.
    const { start, content } = pug.block;
    const text = await rewritePug(context, pug.template, pug.setting, content);
    return [...edits, { start, end: start + content.length, text }];
  } else if (query.block === 'template' && usage) {
    requireTemplateLoaderHere(context, usage);
  }
  return edits;
}

/**
 * Reports an error if we run in a thread-loader worker and Vue's template compiler does not.
 * vue-loader 17.4 compiles a template from the SFC that it last parsed in its own process, or else
 * from the file on disk, so it would miss our edits.
 * https://github.com/vuejs/vue-loader/blob/main/src/descriptorCache.ts
 */
function requireTemplateLoaderHere(context: Context, { block }: Usage): void {
  const isSplit =
    inWorker(context) && !loadersAfter(context).some(({ path }) => isVueTemplateCompiler(path));
  if (!isSplit || !getVueCompiler(context).reusesTemplateTree) return;
  report(context, [
    errorAt(
      block,
      "the template's classes cannot be compiled, as thread-loader runs between cls-loader and Vue's template compiler",
      'Use VueStyleKitPlugin, or take thread-loader out of the rule for `.vue` files.',
    ),
  ]);
}
