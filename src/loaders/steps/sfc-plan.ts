import { type Context, perCompilation, vueOf } from '../../bundler/context';
import { Outline } from '../../css-vars/sources';
import type { Finding } from '../../diagnostics/finding';
import { checkSize } from '../../diagnostics/limits';
import { applyEdits, type Edit } from '../../files/edits';
import { SourceFile } from '../../files/source-file';
import { skimStyles } from '../../sfc/skim';
import { mayBind, planBindings } from './bind';
import { type ClsPlan, mayUseCls, planCls } from './cls';
import type { SfcFeatures, StyleRules } from './features';
import { planSrcLayers } from './layer';
import { scanBlock } from './scan';

/** What all the features want done for an SFC. */
export interface SfcPlan {
  edits: Edit[];
  /** The text with those made. */
  edited: string;
  /** No edit touches their content. */
  styles: { content: string }[];
  findings: Finding[];
  dependencies: string[];
  provisional: boolean;
  /** It lacks the bindings of a block that could not be probed yet. */
  partial: boolean;
  met: string[];
  cls?: ClsPlan;
}

const NO_RULES: StyleRules = { preprocessors: [] };

const plansOf = perCompilation(
  () => new Map<string, { text: string; plan: Promise<SfcPlan | undefined> }>(),
);

/** The options of each feature that the text of an SFC may give work to. */
export interface Concerned extends Pick<SfcFeatures, 'cls' | 'layering'> {
  binds?: StyleRules;
}

/** Undefined for an SFC that needs no plan. */
export function findConcerned(
  context: Context,
  text: string,
  { cls, cssVars, layering, styleRules = NO_RULES }: SfcFeatures,
): Concerned | undefined {
  const concerned = {
    cls: cls && mayUseCls(text, cls) ? cls : undefined,
    binds: cssVars && mayBind(context, text, cssVars, styleRules) ? styleRules : undefined,
    layering: layering && /<style[^>]*\ssrc\s*=/.test(text) ? layering : undefined,
  };
  return (concerned.cls ?? concerned.binds ?? concerned.layering) && concerned;
}

/** vue-loader asks for an SFC once for itself and again for each block. It is planned once. */
export async function sharedPlan(
  context: Context,
  text: string,
  concerned: Concerned,
): Promise<SfcPlan | undefined> {
  const key = `${context.loaders[context.loaderIndex]!.request}!${context.resourcePath}`;
  const plans = plansOf(context);
  if (plans.get(key)?.text !== text) {
    plans.set(key, { text, plan: planSfc(context, text, concerned) });
  }
  const plan = await plans.get(key)!.plan;
  if (plan?.partial) plans.delete(key);
  return plan;
}

async function planSfc(
  context: Context,
  text: string,
  { cls: clsOptions, binds, layering }: Concerned,
): Promise<SfcPlan | undefined> {
  const idle = binds && !clsOptions && !layering && (await planIfUnbound(context, text, binds));
  if (idle) return idle;

  const source = new SourceFile(context.resourcePath, text);
  checkSize(text, () => source.at(0));
  const sfc = vueOf(context).parseSfc(text);
  if (!sfc) return undefined;

  const cls = clsOptions && (await planCls(context, source, sfc, clsOptions));
  const bindings = binds && (await planBindings(context, source, sfc, binds));
  const layers = layering && (await planSrcLayers(context, source, sfc, layering));
  const plans = [cls, bindings, layers].filter((one) => one !== undefined);
  const edits = plans.flatMap(({ edits }) => edits);
  const files = new Set(plans.flatMap(({ dependencies = [] }) => dependencies));
  return {
    edits,
    edited: applyEdits(text, edits),
    styles: sfc.styles.map(({ content }) => ({ content })),
    findings: plans.flatMap(({ findings = [] }) => findings),
    dependencies: [...files].filter((file) => file !== context.resourcePath),
    provisional: bindings?.provisional ?? false,
    partial: bindings?.partial ?? false,
    met: bindings?.met ?? [],
    cls,
  };
}

/** Most SFCs that import a stylesheet get no binding from it, and that shows without a parse. */
async function planIfUnbound(
  context: Context,
  text: string,
  { preprocessors }: StyleRules,
): Promise<SfcPlan | undefined> {
  const styles = skimStyles(text);
  if (!styles) return undefined;
  const dependencies: string[] = [];
  for (const { content, lang } of styles) {
    const outline = new Outline(content, lang);
    const scan = await scanBlock(context, context.resourcePath, outline, preprocessors);
    if (scan.mayBind) return undefined;
    dependencies.push(...scan.files);
  }
  const nothing = { edits: [], findings: [], met: [], provisional: false, partial: false };
  return { ...nothing, edited: text, styles, dependencies };
}
