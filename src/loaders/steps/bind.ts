import path from 'node:path';
import { type Context, perOptions, vueOf } from '../../bundler/context';
import { resolveImport, resolveSrc } from '../../bundler/resolve';
import { findBindings } from '../../css-vars/bindings';
import { findCalls, identityOf, mayHaveCalls } from '../../css-vars/calls';
import { bindingFinding, componentObstacle, expressionObstacle } from '../../css-vars/findings';
import { NO_STYLE_LOADERS } from '../../css-vars/findings';
import { bindingBlock, type Bound } from '../../css-vars/link';
import { needId } from '../../css-vars/needs';
import type { CssVarsOptions } from '../../css-vars/options';
import { selectComponents } from '../../css-vars/selection';
import { mayImport } from '../../css-vars/sources';
import { languageOf, languageOfFile } from '../../css/language';
import { findReferences, mayHaveReferences } from '../../css/references';
import type { Scope } from '../../css/scope';
import { Stylesheet } from '../../css/stylesheet';
import { type Finding, FindingError } from '../../diagnostics/finding';
import { insertAt } from '../../files/edits';
import { hash } from '../../files/hash';
import { relativePath } from '../../files/paths';
import { SourceFile } from '../../files/source-file';
import { addAttribute, type Block, type Descriptor } from '../../sfc/descriptor';
import { pack, PARAM } from '../../sfc/query';
import { readSources } from './entry';
import type { Preprocessor } from './features';
import { leaveText } from './handover';
import type { Plan } from './plan';
import { canProbe, probeStyle } from './probe';
import { scanBlock } from './scan';

export interface BindPlan extends Plan {
  findings: Finding[];
  dependencies: string[];
  /** The ids of the needs of imported files that this SFC answers for. */
  met: string[];
}

/** A binding in a block's compiled CSS, or in `file` if css-loader imports that from it. */
interface Found {
  expression: string;
  shared: boolean;
  file?: string;
}

const selectorOf = perOptions((options: CssVarsOptions, { rootContext }) =>
  selectComponents(options, rootContext),
);

export function mayBind(
  context: Context,
  text: string,
  options: CssVarsOptions,
  preprocessors: Preprocessor[],
): boolean {
  const styles = text.slice(Math.max(text.indexOf('<style'), 0));
  const getsMore = preprocessors.some((one) => one.dynamic || one.additionalData || one.settings);
  const worthALook =
    /v-bind-m|<style[^>]*\ssrc\s*=/i.test(styles) ||
    mayImport(styles) ||
    (getsMore && /<style[^>]*\slang/.test(styles));
  return worthALook && selectorOf(options, context)(context.resourcePath);
}

/** Finds what the blocks of an SFC bind, and adds the block that makes Vue bind it. */
export async function planBindings(
  context: Context,
  source: SourceFile,
  sfc: Descriptor,
  preprocessors: Preprocessor[],
): Promise<BindPlan> {
  const plan: BindPlan = { edits: [], findings: [], dependencies: [], met: [] };
  const vue = vueOf(context);
  const name = relativePath(context.rootContext, source.path);
  const all: Bound = { own: [], shared: [] };
  let lang: string | undefined;

  for (const [index, block] of sfc.styles.entries()) {
    const { found, files } = await searchBlock(context, block, index, preprocessors, plan);
    if (found.length === 0) continue;
    const bound: Bound = { own: [], shared: [] };
    for (const { expression, shared, file } of found) {
      const obstacle = componentObstacle(sfc, vue, name) ?? expressionObstacle(expression, vue);
      const kind = shared ? 'shared' : 'own';
      if (obstacle) {
        const sources = file ? [SourceFile.read(file)] : readSources(context, files);
        plan.findings.push(bindingFinding(expression, obstacle, sources));
      } else {
        all[kind].push(expression);
        lang ??= block.lang ?? 'css';
      }
      if (file) plan.met.push(needId(context.rootContext, file, expression));
      // One that was reported gets a variable that nothing sets, so that it is reported once.
      else bound[obstacle ? 'shared' : kind].push(expression);
    }
    const unique = { own: [...new Set(bound.own)], shared: [...new Set(bound.shared)] };
    if (found.some(({ file }) => !file))
      plan.edits.push(addAttribute(block, PARAM.bound, pack(unique)));
  }

  if (lang !== undefined) {
    const link = { mark: `vsk${hash(name)}`, expressions: [...new Set(all.shared)], met: plan.met };
    plan.edits.push(insertAt(source.text.length, bindingBlock(all.own, link, lang)));
  }
  return plan;
}

/** Compiles a block on the side, but only if its sources may hold a binding. */
async function searchBlock(
  context: Context,
  block: Block,
  index: number,
  preprocessors: Preprocessor[],
  plan: BindPlan,
): Promise<{ found: Found[]; files: string[] }> {
  const nothing = { found: [], files: [] };
  const file = block.src ? await resolveSrc(context, block.src) : context.resourcePath;
  if (!file) return nothing;
  const text = block.src ? SourceFile.read(file).text : block.content;
  const language = (block.src && languageOfFile(file)) || (languageOf(block.lang) ?? 'css');
  const scan = await scanBlock(context, file, text, language, preprocessors);
  const files = [file, ...scan.files];
  plan.dependencies.push(...files);
  const inImports = scan.inImports || (!!block.src && mayHaveCalls(text));
  if (!(scan.inBlock || inImports || scan.unsure) || !canProbe(context)) return nothing;

  // Vue 2 takes away a block's indent first.
  if (!block.src && vueOf(context).major === 3) leaveText(context, index, text);
  const { compiled, failed } = await probeStyle(context, file, block, index, 'css');
  plan.provisional ||= failed;
  if (!compiled) {
    const sources = failed ? [] : readSources(context, files);
    const call = sources
      .flatMap(({ text }) => findCalls(text))
      .find(({ plain }) => inImports || !plain);
    if (call) plan.findings.push(bindingFinding(call.expression ?? '', NO_STYLE_LOADERS, sources));
    return nothing;
  }
  plan.dependencies.push(...compiled.dependencies);

  // Vue binds a plain v-bind() in the block's own text by itself.
  const vueBinds = new Set(
    inImports ? [] : findCalls(text).map((call) => identityOf(call.expression ?? '')),
  );
  const found = await searchCss(context, new Stylesheet(file, compiled.css), compiled.scope, plan);
  return {
    found: found.filter(
      (one) => one.file || !one.plain || !vueBinds.has(identityOf(one.expression)),
    ),
    files: [...files, ...compiled.dependencies],
  };
}

/** The bindings in compiled CSS, and in the files that css-loader will import from it. */
async function searchCss(context: Context, entry: Stylesheet, scope: Scope, plan: BindPlan) {
  const found: (Found & { plain: boolean })[] = [];
  const sheets = new Map([['', entry]]);
  for (const [file, sheet] of sheets) {
    if (!mayHaveCalls(sheet.text) && !mayHaveReferences(sheet.text)) continue;
    try {
      const { bindings } = findBindings(
        sheet.root,
        file ? { scoped: false, modules: undefined } : scope,
      );
      for (const { expression, shared, plain } of bindings) {
        // A `src` block that is not scoped is one module for all components, with no id from Vue.
        const hasId = scope.scoped || entry.file === context.resourcePath;
        found.push({ expression, shared: shared || !hasId, plain, file: file || undefined });
      }
    } catch (error) {
      if (error instanceof FindingError) continue; // The sheet's own module reports it.
      throw error;
    }
    for (const { url, external } of findReferences(sheet.root, true)) {
      const target =
        !external && (await resolveImport(context, 'css', path.dirname(sheet.file), url));
      if (!target || sheets.has(target)) continue;
      sheets.set(target, new Stylesheet(target, SourceFile.read(target).text));
      plan.dependencies.push(target);
    }
  }
  return found;
}
