import { perCompilation, vueOf } from '../../bundler/context';
import { loadFile } from '../../bundler/files';
import type { SfcJob } from '../../bundler/job';
import { resolveSrc } from '../../bundler/resolve';
import type { ClsOptions } from '../../cls/options';
import { type ClsPlan, mayUseCls, planTemplate } from '../../cls/plan';
import type { Descriptor } from '../../sfc/descriptor';

/** By file. vue-loader asks for an SFC once for itself and again for each block. */
export const clsPlans = perCompilation(
  () => new Map<string, { text: string; options: ClsOptions; plan: ClsPlan }>(),
);

/** Undefined for an SFC that cannot use `cls`. */
export async function planCls(job: SfcJob, options: ClsOptions): Promise<ClsPlan | undefined> {
  const { context, source } = job;
  const known = clsPlans(context).get(source.path);
  if (known?.text === source.text && known.options === options) return known.plan;
  const sfc = mayUseCls(source.text, options) && job.parse();
  if (!sfc) return undefined;
  const plan = await createPlan(job, sfc, options);
  clsPlans(context).set(source.path, { text: source.text, options, plan });
  return plan;
}

async function createPlan(
  { context, source }: SfcJob,
  sfc: Descriptor,
  options: ClsOptions,
): Promise<ClsPlan> {
  const { template: block } = sfc;
  const file = block?.src && (await resolveSrc(context, block.src));
  // The bundler reports a `src` that it cannot resolve.
  if (block?.src && !file) context.cacheable(false);
  if (!block || (block.src && !file)) return { edits: [] };
  const external = file ? await loadFile(context, file) : undefined;
  return planTemplate(
    { source, sfc, block, external, vue: vueOf(context), directory: context.rootContext },
    options,
  );
}
