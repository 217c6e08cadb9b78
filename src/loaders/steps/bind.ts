import { type Context, perOptions, vueOf } from '../../bundler/context';
import { bindingFinding, componentObstacle, expressionObstacle } from '../../css-vars/findings';
import { bindingEdits, type Bound } from '../../css-vars/link';
import { needId } from '../../css-vars/needs';
import type { CssVarsOptions } from '../../css-vars/options';
import { selectComponents } from '../../css-vars/selection';
import { mayImport } from '../../css-vars/sources';
import { hash } from '../../files/hash';
import { relativePath } from '../../files/paths';
import { SourceFile } from '../../files/source-file';
import { addAttribute, type Block, type Descriptor } from '../../sfc/descriptor';
import { pack, PARAM } from '../../sfc/query';
import { readSources } from './entry';
import type { StyleRules } from './features';
import type { Plan } from './plan';
import { searchBlock } from './search';

export interface BindPlan extends Required<Plan> {
  /** The ids of the needs of imported files that this SFC answers for. */
  met: string[];
  /** It rests on a failed compile or a missing import, and must be made again by the next build. */
  provisional: boolean;
  /** A block could not be probed yet. */
  partial: boolean;
}

const selectorOf = perOptions((options: CssVarsOptions, { rootContext }) =>
  selectComponents(options, rootContext),
);

export function mayBind(
  context: Context,
  text: string,
  options: CssVarsOptions,
  { preprocessors }: StyleRules,
): boolean {
  const styles = text.slice(Math.max(text.indexOf('<style'), 0));
  const getsMore = preprocessors.some((one) => one.dynamic || one.additionalData || one.settings);
  const worthALook =
    /v-bind-m|<style[^>]*\ssrc\s*=/i.test(styles) ||
    mayImport(styles) ||
    (getsMore && /<style[^>]*\slang/.test(styles));
  return worthALook && selectorOf(options, context)(context.resourcePath);
}

const unique = ({ own, shared }: Bound): Bound => ({
  own: [...new Set(own)],
  shared: [...new Set(shared)],
});

/** Finds what the blocks of an SFC bind, and adds the block that makes Vue bind it. */
export async function planBindings(
  context: Context,
  source: SourceFile,
  sfc: Descriptor,
  rules: StyleRules,
): Promise<BindPlan> {
  const plan: BindPlan = {
    edits: [],
    findings: [],
    dependencies: [],
    met: [],
    provisional: false,
    partial: false,
  };
  const vue = vueOf(context);
  const name = relativePath(context.rootContext, source.path);
  const all: Bound = { own: [], shared: [] };
  const sharing: Block[] = [];

  for (const [index, block] of sfc.styles.entries()) {
    const search = await searchBlock(context, block, index, rules);
    const { found, files, findings = [] } = search;
    plan.dependencies.push(...files);
    plan.findings.push(...findings);
    plan.provisional ||= !!search.failed;
    plan.partial ||= !!search.tooEarly;

    const bound: Bound = { own: [], shared: [] };
    for (const { expression, shared, file } of found) {
      const obstacle = componentObstacle(sfc, vue, name) ?? expressionObstacle(expression, vue);
      const kind = shared ? 'shared' : 'own';
      if (obstacle) {
        const sources = file ? [SourceFile.read(file)] : readSources(context, files);
        plan.findings.push(bindingFinding(expression, obstacle, sources));
      } else {
        all[kind].push(expression);
        if (shared) sharing.push(block);
      }
      if (file) plan.met.push(needId(context.rootContext, file, expression));
      // One that was reported gets a variable that nothing sets, so that it is reported once.
      else bound[obstacle ? 'shared' : kind].push(expression);
    }
    if (found.some(({ file }) => !file)) {
      plan.edits.push(addAttribute(block, PARAM.bound, pack(unique(bound))));
    }
  }

  const { own, shared } = unique(all);
  if (own.length + shared.length > 0) {
    const link = { mark: `vsk${hash(name)}`, expressions: shared, met: plan.met };
    plan.edits.push(...bindingEdits(sfc, source, { own, link, sharing }));
  }
  return plan;
}
