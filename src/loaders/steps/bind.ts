import {
  type Context,
  perCompilation,
  perCompiler,
  perOptions,
  vueOf,
} from '../../bundler/context';
import { reportSideFailure, sendFacts } from '../../bundler/facts';
import {
  bindingFinding,
  componentObstacle,
  expressionObstacle,
  NOT_BUNDLED,
} from '../../css-vars/findings';
import type { Bindings, Bound } from '../../css-vars/link';
import { checkScriptNames } from '../../css-vars/names';
import { MET, needId, NEEDS } from '../../css-vars/needs';
import type { CssVarsOptions } from '../../css-vars/options';
import { selectComponents } from '../../css-vars/selection';
import { mayImport } from '../../css-vars/sources';
import { report } from '../../bundler/facts';
import { relativePath } from '../../files/paths';
import type { SourceFile } from '../../files/source-file';
import type { Block, Descriptor } from '../../sfc/descriptor';
import { readSources } from './entry';
import type { StyleRules } from './features';
import { isCustomElement } from './probe';
import { type Found, type Search, searchBlock } from './search';

export const selectorOf = perOptions((options: CssVarsOptions, { rootContext }) =>
  selectComponents(options, rootContext),
);

/** By file: why a block of it could not be searched in this compilation. */
export const searchFailures = perCompilation(() => new Map<string, string>());

/** By block: the bindings that the last complete search found. */
const lastFound = perCompiler(() => new Map<string, Found[]>());

export function mayBind(
  context: Context,
  text: string,
  options: CssVarsOptions,
  { preprocessors, openLangs }: StyleRules,
): boolean {
  const styles = text.slice(Math.max(text.indexOf('<style'), 0));
  const getsMore = preprocessors.some((one) => one.additionalData || one.settings);
  const worthALook =
    /v-bind-m|<style[^>]*\ssrc\s*=/i.test(styles) ||
    mayImport(styles) ||
    (openLangs.length > 0 && styles.startsWith('<style')) ||
    (getsMore && /<style[^>]*\slang/.test(styles));
  return worthALook && selectorOf(options, context)(context.resourcePath);
}

const unique = ({ own, shared }: Bound): Bound => ({
  own: [...new Set(own)],
  shared: [...new Set(shared)],
});

/** Finds what the blocks of an SFC bind, and reports each binding that cannot work. */
export async function searchSfc(
  context: Context,
  source: SourceFile,
  sfc: Descriptor,
  rules: StyleRules,
): Promise<Bindings | undefined> {
  const { rootContext } = context;
  const vue = vueOf(context);
  const name = relativePath(rootContext, source.path);
  const bindings: Bindings = { own: [], shared: [], blocks: {}, sharing: [] };

  for (const [index, block] of sfc.styles.entries()) {
    const search = await searchBlock(context, block, index, rules);
    const found = settle(context, search, source, block, index);
    const sourcesOf = (file?: string) => readSources(context, file ? [file] : search.files);
    const bound: Bound = { own: [], shared: [] };

    for (const { expression, shared, file } of found) {
      const obstacle =
        componentObstacle(sfc, vue, name) ??
        expressionObstacle(expression, vue) ??
        (file && isCustomElement(context) ? NOT_BUNDLED : undefined);
      const kind = shared ? 'shared' : 'own';
      if (obstacle) {
        report(context, [
          bindingFinding(expression, obstacle, sourcesOf(file).slice(file ? 1 : 0)),
        ]);
      } else {
        bindings[kind].push(expression);
        if (shared && !bindings.sharing.includes(index)) bindings.sharing.push(index);
        const { needs, met } = checkScriptNames(
          expression,
          { sfc, vue, rootContext },
          sourcesOf(file),
        );
        sendFacts(context, NEEDS, needs);
        sendFacts(context, MET, met);
      }
      if (file) sendFacts(context, MET, [needId(rootContext, file, expression)]);
      // Mark an invalid binding as handled, so that stylesheet-loader does not report it again.
      else bound[obstacle ? 'shared' : kind].push(expression);
    }
    if (found.some(({ file }) => !file)) bindings.blocks[index] = unique(bound);
  }
  const isEmpty = [bindings.own, bindings.shared, Object.keys(bindings.blocks)].flat().length === 0;
  return isEmpty ? undefined : { ...bindings, ...unique(bindings) };
}

/**
 * The bindings to go on with after a search. While a block does not compile they stay what they
 * were: a change would make Vue reload the component, which loses its state.
 */
function settle(
  context: Context,
  { found, files, findings = [], failure, incomplete }: Search,
  source: SourceFile,
  block: Block,
  index: number,
): Found[] {
  for (const file of files) context.addDependency(file);
  report(context, findings);
  if (incomplete) context.cacheable(false);
  if (failure) {
    searchFailures(context).set(files[0]!, failure);
    const loss = 'this block could not be searched for `v-bind-m()`';
    reportSideFailure(context, source.at(block.nameEnd - '<style'.length), loss, failure);
  }

  const key = `${index} ${context.resource}`;
  if (incomplete && found.length === 0) return lastFound(context).get(key) ?? [];
  if (found.length > 0) lastFound(context).set(key, found);
  else lastFound(context).delete(key);
  return found;
}
