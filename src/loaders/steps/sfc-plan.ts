import { type Context, perCompilation, vueOf } from '../../bundler/context';
import type { Finding } from '../../diagnostics/finding';
import { checkSize } from '../../diagnostics/limits';
import { applyEdits, type Edit } from '../../files/edits';
import { SourceFile } from '../../files/source-file';
import { mayBind, planBindings } from './bind';
import { type ClsPlan, mayUseCls, planCls } from './cls';
import type { SfcFeatures } from './features';
import { planSrcLayers } from './layer';

/** What all the features want done for an SFC. */
export interface SfcPlan {
  edits: Edit[];
  /** The text with those made. */
  edited: string;
  /** The content of each style block, which no edit touches. */
  styles: string[];
  findings: Finding[];
  dependencies: string[];
  provisional: boolean;
  /** It lacks the bindings of a block that could not be probed yet. */
  partial: boolean;
  met: string[];
  cls?: ClsPlan;
}

const plansOf = perCompilation(
  () => new Map<string, { text: string; plan: Promise<SfcPlan | undefined> }>(),
);

/** vue-loader asks for an SFC once for itself and again for each block. It is planned once. */
export async function sharedPlan(
  context: Context,
  text: string,
  features: SfcFeatures,
): Promise<SfcPlan | undefined> {
  const key = `${context.loaders[context.loaderIndex]!.request}!${context.resourcePath}`;
  const plans = plansOf(context);
  if (plans.get(key)?.text !== text) {
    plans.set(key, { text, plan: planSfc(context, text, features) });
  }
  const plan = await plans.get(key)!.plan;
  if (plan?.partial) plans.delete(key);
  return plan;
}

async function planSfc(
  context: Context,
  text: string,
  { cls: clsOptions, cssVars, layering, styleRules = { preprocessors: [] } }: SfcFeatures,
): Promise<SfcPlan | undefined> {
  const usesCls = clsOptions && mayUseCls(text, clsOptions);
  const binds = cssVars && mayBind(context, text, cssVars, styleRules);
  const passesLayer = layering && /<style[^>]*\ssrc\s*=/.test(text);
  if (!usesCls && !binds && !passesLayer) return undefined;

  const source = new SourceFile(context.resourcePath, text);
  checkSize(text, () => source.at(0));
  const sfc = vueOf(context).parseSfc(text);
  if (!sfc) return undefined;

  const cls = usesCls ? await planCls(context, source, sfc, clsOptions) : undefined;
  const bindings = binds ? await planBindings(context, source, sfc, styleRules) : undefined;
  const layers = passesLayer ? await planSrcLayers(context, source, sfc, layering) : undefined;
  const plans = [cls, bindings, layers].filter((one) => one !== undefined);
  const edits = plans.flatMap(({ edits }) => edits);
  const files = new Set(plans.flatMap(({ dependencies = [] }) => dependencies));
  return {
    edits,
    edited: applyEdits(text, edits),
    styles: sfc.styles.map(({ content }) => content),
    findings: plans.flatMap(({ findings = [] }) => findings),
    dependencies: [...files].filter((file) => file !== context.resourcePath),
    provisional: bindings?.provisional ?? false,
    partial: bindings?.partial ?? false,
    met: bindings?.met ?? [],
    cls,
  };
}
