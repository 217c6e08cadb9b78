import { type Context, loadersAfter, perCompilation, vueOf } from '../../bundler/context';
import { isVueLoader } from '../../bundler/loaders';
import { optionsOf } from '../../bundler/run-loaders';
import { bindingEdits, type Bindings } from '../../css-vars/link';
import { Outline } from '../../css-vars/sources';
import type { Finding } from '../../diagnostics/finding';
import { checkSize } from '../../diagnostics/limits';
import { applyEdits, type Edit } from '../../files/edits';
import { relativePath } from '../../files/paths';
import { SourceFile } from '../../files/source-file';
import { pack, PARAM, type Query, unpack } from '../../sfc/query';
import { skimStyles } from '../../sfc/skim';
import { mayBind, searchSfc } from './bind';
import { type ClsPlan, mayUseCls, planCls } from './cls';
import type { SfcFeatures, StyleRules } from './features';
import { planLayers } from './layer';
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
  bindings?: Bindings;
  cls?: ClsPlan;
}

const NO_RULES: StyleRules = { preprocessors: [], openLangs: [] };

const plansOf = perCompilation(() => new Map<string, { text: string; plan?: SfcPlan }>());

/** The options of each feature that the text of an SFC may give work to. */
export interface Concerned extends Pick<SfcFeatures, 'cls' | 'layering'> {
  /** Set on the SFC's own request, which searches its blocks. */
  search?: StyleRules;
  /** Set on the request for a block, which is told what that search found. */
  bindings?: Bindings;
}

/** Undefined for an SFC that needs no plan. */
export function findConcerned(
  context: Context,
  text: string,
  query: Query,
  { cls, cssVars, layering, styleRules = NO_RULES }: SfcFeatures,
): Concerned | undefined {
  const searches = cssVars && !query.block && mayBind(context, text, cssVars, styleRules);
  const concerned = {
    cls: cls && mayUseCls(text, cls) ? cls : undefined,
    search: searches ? styleRules : undefined,
    bindings: cssVars && unpack<Bindings>(query.get(PARAM.bindings)),
    layering: layering && /<style[^>]*\s(?:src|layer)\s*=/.test(text) ? layering : undefined,
  };
  return Object.values(concerned).some(Boolean) ? concerned : undefined;
}

/** vue-loader asks for an SFC once for itself and again for each block. It is planned once. */
export async function sharedPlan(
  context: Context,
  text: string,
  concerned: Concerned,
): Promise<SfcPlan | undefined> {
  const keyOf = (bindings: Bindings | undefined) =>
    `${context.loaders[context.loaderIndex]!.request}!${context.resourcePath}?${pack(bindings ?? null)}`;
  const known = concerned.search ? undefined : plansOf(context).get(keyOf(concerned.bindings));
  if (known?.text === text) return known.plan;
  const plan = await planSfc(context, text, concerned);
  plansOf(context).set(keyOf(plan?.bindings), { text, plan });
  return plan;
}

async function planSfc(
  context: Context,
  text: string,
  { cls: clsOptions, search, bindings: told, layering }: Concerned,
): Promise<SfcPlan | undefined> {
  if (search && !clsOptions && !layering && (await isUnbound(context, text, search))) {
    return undefined;
  }

  const source = new SourceFile(context.resourcePath, text);
  checkSize(text, () => source.at(0));
  const vueLoader = loadersAfter(context).findLast(({ path }) => isVueLoader(path));
  const compilerOptions = vueLoader && (optionsOf(vueLoader).compilerOptions as object);
  const sfc = vueOf(context).parseSfc(text, compilerOptions);
  // The parser is vue-loader's own, with its options, so vue-loader reports the mistake.
  if (!sfc) return undefined;

  const cls = clsOptions && (await planCls(context, source, sfc, clsOptions));
  const bindings = search ? await searchSfc(context, source, sfc, search) : told;
  const layers = layering && (await planLayers(context, source, sfc, layering));
  const name = relativePath(context.rootContext, source.path);
  const edits = [
    ...(cls?.edits ?? []),
    ...(bindings ? bindingEdits(sfc, source, bindings, name) : []),
    ...(layers?.edits ?? []),
  ];
  return {
    edits,
    edited: applyEdits(text, edits),
    styles: sfc.styles.map(({ content }) => ({ content })),
    findings: [...(cls?.findings ?? []), ...(layers?.findings ?? [])],
    dependencies: cls?.dependencies ?? [],
    bindings,
    cls,
  };
}

/** Most SFCs that import a stylesheet get no binding from it, and that shows without a parse. */
async function isUnbound(context: Context, text: string, rules: StyleRules): Promise<boolean> {
  const styles = skimStyles(text);
  for (const { content, lang } of styles ?? []) {
    const scan = await scanBlock(context, context.resourcePath, new Outline(content, lang), rules);
    if (scan.mayBind) return false;
    for (const file of scan.files) context.addDependency(file);
  }
  return styles !== undefined;
}
