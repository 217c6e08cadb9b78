import type { Context } from '../../bundler/context';
import { report } from '../../bundler/facts';
import { noteResourceText } from '../../bundler/files';
import type { Output } from '../../bundler/run-loaders';
import { FindingError } from '../../diagnostics/finding';
import { applyEdits } from '../../files/edits';
import { stripBom } from '../../files/source-file';
import { parseQuery, type Query } from '../../sfc/query';
import { skimStyles } from '../../sfc/skim';
import { usages } from './check-names';
import { checkUpFront } from './check-up-front';
import type { SfcFeatures } from './features';
import { requireTemplateLoaderHere } from './placement';
import { type Concerned, findConcerned, type SfcPlan, sharedPlan } from './sfc-plan';
import { takeShortcut } from './shortcuts';
import { rewriteExternal, rewritePug } from './template';

/** Takes an SFC through each feature, and calls the loader back. */
export function runSfc(context: Context, input: string, features: SfcFeatures): void {
  const callback = context.async();
  const done = ({ code, map }: Output) => callback(null, code, map);
  const query = parseQuery(context.resourceQuery);
  noteResourceText(context, input);
  const concerned = !query.external && findConcerned(context, input, query, features);
  if (concerned) {
    followPlan(context, input, query, concerned, features).then(done, callback);
  } else if (!query.external) {
    const styles = query.block === 'style' ? skimStyles(input) : undefined;
    done(takeShortcut(context, query, styles) ?? { code: input });
  } else if (query.block === 'template' && features.cls) {
    const rewriting = rewriteExternal(context, stripBom(input), query, features.cls);
    rewriting.then((code) => done({ code }), callback);
  } else {
    done({ code: input });
  }
}

async function followPlan(
  context: Context,
  input: string,
  query: Query,
  concerned: Concerned,
  features: SfcFeatures,
): Promise<Output> {
  const text = stripBom(input);
  let plan;
  try {
    plan = await sharedPlan(context, text, concerned);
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
  if (cls && features.namesCheckedLater) usages(context).set(context.resourcePath, cls.usage);

  if (!query.block) {
    report(context, plan.findings);
    if (cls?.usage) report(context, await checkUpFront(context, cls.usage, features));
  } else if (query.block === 'template' && cls?.pug) {
    // Only here is the user's Pug loader at hand. No other request reads a Pug block.
    const { block, template, setting } = cls.pug;
    const { start, content } = block;
    const rendered = await rewritePug(context, template, setting, content);
    return applyEdits(text, [...edits, { start, end: start + content.length, text: rendered }]);
  }
  if (query.block === 'template' && cls?.usage) requireTemplateLoaderHere(context, cls.usage);
  return edits.length > 0 ? plan.edited : undefined;
}
