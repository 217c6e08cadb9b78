import { getVueCompiler, perCompilation } from '../../bundler/request/context';
import { loadFile } from '../../bundler/request/files';
import type { SfcJob } from '../../bundler/request/job';
import { resolveSrc } from '../../bundler/request/resolve';
import { findDeclaredProps } from '../../cls/declared-props';
import { type ClsLoaderOptions, resolveCls } from '../../cls/options';
import { type ClsPlan, mayUseCls, planTemplate } from '../../cls/plan';
import type { Descriptor } from '../../sfc/descriptor';
import { findFinalClasses } from './literals';
import { searchProps } from './props';

/**
 * The `cls` edits and findings of each SFC, by path. They are cached, as vue-loader requests an SFC
 * once for itself and again for each block.
 */
export const clsPlans = perCompilation(
  () => new Map<string, { text: string; options: ClsLoaderOptions; plan: ClsPlan }>(),
);

/** Plans the edits and checks of an SFC's template. Undefined if it cannot use `cls`. */
export async function planCls(
  job: SfcJob,
  options: ClsLoaderOptions,
): Promise<ClsPlan | undefined> {
  const { context, source } = job;
  const known = clsPlans(context).get(source.path);
  // Reuse the cached result for stylesheet-loader too. Its options lack `literals`, but it only
  // needs the class names that the template uses, which that option does not change.
  const isSame = known?.options === options || (!options.literals && !!known?.options.literals);
  if (known?.text === source.text && isSame) return known.plan;
  const sfc = mayUseCls(source.text, options) && job.parse();
  if (!sfc) return undefined;
  const plan = await createPlan(job, sfc, options);
  clsPlans(context).set(source.path, { text: source.text, options, plan });
  return plan;
}

async function createPlan(
  job: SfcJob,
  sfc: Descriptor,
  options: ClsLoaderOptions,
): Promise<ClsPlan> {
  const { context, source } = job;
  const { template: block } = sfc;
  const file = block?.src && (await resolveSrc(context, block.src));
  // With no template, or a `src` that does not resolve (the bundler reports that), edit nothing.
  if (!block || (block.src && !file)) return { edits: [], isUncacheable: !!block };
  const external = file ? await loadFile(context, file) : undefined;
  const final = options.literals ? await findFinalClasses(job, sfc) : undefined;
  const [vue, directory] = [getVueCompiler(context), context.rootContext];
  const input = { source, sfc, block, external, classes: final?.classes, vue, directory };
  let plan = planTemplate(input, options);
  const { attrName } = resolveCls(options);
  const { tagsWithProp, findings, ...watched } = await searchProps(
    context,
    findDeclaredProps(input, plan.componentTags, attrName),
  );
  if (tagsWithProp.length > 0) plan = planTemplate({ ...input, tagsWithProp }, options);
  const dependencies = [plan.dependencies, final?.dependencies].flatMap((files) => files ?? []);
  return {
    ...plan,
    ...watched,
    findings: [...(plan.findings ?? []), ...findings],
    dependencies,
    isUncacheable: final?.isUncacheable,
  };
}
