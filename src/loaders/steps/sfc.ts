import { type Context, perCompilation, vueOf } from '../../bundler/context';
import { report, sendFacts } from '../../bundler/facts';
import { MET } from '../../css-vars/needs';
import { FindingError } from '../../diagnostics/finding';
import { checkSize } from '../../diagnostics/limits';
import { applyEdits } from '../../files/edits';
import { SourceFile, stripBom } from '../../files/source-file';
import { parseQuery, type Query } from '../../sfc/query';
import { mayBind, planBindings } from './bind';
import { usages } from './check-names';
import { checkUpFront, mayUseCls, planCls } from './cls';
import type { SfcFeatures } from './features';
import { planSrcLayers } from './layer';
import { rewriteExternal, rewritePug } from './template';

/** vue-loader asks for an SFC once for itself and again for each block. It is read once. */
const plansOf = perCompilation(
  () => new Map<string, { text: string; plans: ReturnType<typeof plan> }>(),
);

/** Gives an SFC's text as vue-loader should see it, with every line on its own number. */
export async function transformSfc(
  context: Context,
  input: string,
  features: SfcFeatures,
): Promise<string> {
  const query = parseQuery(context.resourceQuery);
  const text = stripBom(input);
  if (query.external) {
    return query.block === 'template' && features.cls
      ? rewriteExternal(context, text, query, features.cls)
      : input;
  }

  const planned = await sharedPlan(context, text, query, features).catch((error: unknown) => {
    if (!(error instanceof FindingError)) throw error;
    if (!query.block) report(context, [error.finding]);
  });
  if (!planned) return input;

  const { source, sfc, cls, bindings, layers } = planned;
  const plans = [cls, bindings, layers].filter((one) => one !== undefined);
  for (const { dependencies = [], provisional } of plans) {
    for (const file of dependencies) context.addDependency(file);
    if (provisional) context.cacheable(false);
  }
  if (cls && features.namesCheckedLater) usages(context).set(source.path, cls.usage);

  const edits = plans.flatMap(({ edits }) => edits);
  if (!query.block) {
    report(
      context,
      plans.flatMap(({ findings = [] }) => findings),
    );
    sendFacts(context, MET, bindings?.met ?? []);
    if (cls?.usage) {
      report(
        context,
        await checkUpFront(
          context,
          source,
          sfc,
          cls.usage,
          features.cls!,
          !!features.namesCheckedLater,
        ),
      );
    }
  } else if (query.block === 'template' && cls?.pug) {
    // Only here is the user's Pug loader at hand. No other request reads a Pug block.
    const { block, template, setting } = cls.pug;
    const { start, content } = block;
    edits.push({
      start,
      end: start + content.length,
      text: await rewritePug(context, template, setting, content),
    });
  }
  return edits.length > 0 ? applyEdits(text, edits) : input;
}

function sharedPlan(context: Context, text: string, query: Query, features: SfcFeatures) {
  const key = `${context.loaders[context.loaderIndex]!.request}!${context.resourcePath}`;
  const known = plansOf(context);
  if (known.get(key)?.text !== text) known.set(key, { text, plans: plan(context, text, features) });
  return known.get(key)!.plans.catch((error: unknown) => {
    known.delete(key);
    // Rspack starts a rebuild with the extracted styles, at a time when no block can be probed.
    // Their requests already say what is bound.
    if (query.block !== 'style') throw error;
    return plan(context, text, { ...features, cssVars: undefined });
  });
}

async function plan(context: Context, text: string, features: SfcFeatures) {
  const { styleRules = { preprocessors: [] } } = features;
  const cls = features.cls && mayUseCls(text, features.cls) ? features.cls : undefined;
  const binds = features.cssVars && mayBind(context, text, features.cssVars, styleRules);
  const layering = /<style[^>]*\ssrc\s*=/.test(text) ? features.layering : undefined;
  if (!cls && !binds && !layering) return undefined;

  const source = new SourceFile(context.resourcePath, text);
  checkSize(text, () => source.at(0));
  const sfc = vueOf(context).parseSfc(text);
  return (
    sfc && {
      source,
      // Without the template's tree, which would stay in memory for the whole compilation.
      sfc: { template: sfc.template, styles: sfc.styles },
      cls: cls && (await planCls(context, source, sfc, cls)),
      bindings: binds ? await planBindings(context, source, sfc, styleRules) : undefined,
      layers: layering && (await planSrcLayers(context, source, sfc, layering)),
    }
  );
}
