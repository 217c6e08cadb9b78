import type { Context } from '../../bundler/context';
import { report, sendFacts } from '../../bundler/facts';
import type { Output } from '../../bundler/run-loaders';
import { MET } from '../../css-vars/needs';
import { FindingError } from '../../diagnostics/finding';
import { applyEdits } from '../../files/edits';
import { stripBom } from '../../files/source-file';
import { parseQuery, type Query } from '../../sfc/query';
import { skimStyles } from '../../sfc/skim';
import { usages } from './check-names';
import { checkUpFront } from './check-up-front';
import type { SfcFeatures } from './features';
import { mayNeedPlan, type SfcPlan, sharedPlan } from './sfc-plan';
import { takeShortcut } from './shortcuts';
import { rewriteExternal, rewritePug } from './template';

/** Takes an SFC through each feature, and calls the loader back. */
export function runSfc(context: Context, input: string, features: SfcFeatures): void {
  const callback = context.async();
  const done = ({ code, map }: Output) => callback(null, code, map);
  const query = parseQuery(context.resourceQuery);
  if (query.external || mayNeedPlan(context, input, features)) {
    answer(context, input, query, features).then(done, callback);
  } else {
    const styles = query.block === 'style' ? skimStyles(input) : undefined;
    done(takeShortcut(context, query, styles) ?? { code: input });
  }
}

async function answer(
  context: Context,
  input: string,
  query: Query,
  features: SfcFeatures,
): Promise<Output> {
  const text = stripBom(input);
  if (query.external) {
    const cls = query.block === 'template' && features.cls;
    return { code: cls ? await rewriteExternal(context, text, query, cls) : input };
  }

  let plan;
  try {
    plan = await sharedPlan(context, text, features);
  } catch (error) {
    if (!(error instanceof FindingError)) throw error;
    if (!query.block) report(context, [error.finding]);
  }
  const edited = plan && (await carryOut(context, text, query, plan, features));
  return takeShortcut(context, query, plan?.styles) ?? { code: edited ?? input };
}

/** Gives the SFC's text for vue-loader, if that changes, with every line on its own number. */
async function carryOut(
  context: Context,
  text: string,
  query: Query,
  plan: SfcPlan,
  features: SfcFeatures,
): Promise<string | undefined> {
  const { cls, edits } = plan;
  for (const file of plan.dependencies) context.addDependency(file);
  if (plan.provisional) context.cacheable(false);
  if (cls && features.namesCheckedLater) usages(context).set(context.resourcePath, cls.usage);

  if (!query.block) {
    report(context, plan.findings);
    sendFacts(context, MET, plan.met);
    if (cls?.usage) report(context, await checkUpFront(context, cls.usage, features));
  } else if (query.block === 'template' && cls?.pug) {
    // Only here is the user's Pug loader at hand. No other request reads a Pug block.
    const { block, template, setting } = cls.pug;
    const { start, content } = block;
    const rendered = await rewritePug(context, template, setting, content);
    return applyEdits(text, [...edits, { start, end: start + content.length, text: rendered }]);
  }
  return edits.length > 0 ? plan.edited : undefined;
}
