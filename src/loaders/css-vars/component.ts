import { getStyleRules } from '../../bundler/config/style-rules';
import { report, reportSideFailure, sendFacts } from '../../bundler/facts';
import { isCustomElement } from '../../bundler/probe/request';
import {
  getVueCompiler,
  perCompilation,
  perCompiler,
  perOptions,
} from '../../bundler/request/context';
import { readSources } from '../../bundler/request/files';
import type { SfcJob } from '../../bundler/request/job';
import { readStyleBlocks } from '../../bundler/request/sfc';
import { mayImport } from '../../css/source/imports';
import { mayHaveOwnCalls } from '../../css-vars/calls';
import {
  bindingFinding,
  componentObstacle,
  expressionObstacle,
  NOT_BUNDLED,
} from '../../css-vars/findings';
import type { Bindings, Bound } from '../../css-vars/link';
import { checkScriptNames } from '../../css-vars/names';
import { type CssVarsOptions, selectComponents } from '../../css-vars/options';
import { bindingId, PROVIDED_BINDINGS, REQUIRED_BINDINGS } from '../../css-vars/required';
import { relativePath } from '../../files/paths';
import type { Block } from '../../sfc/descriptor';
import { type BlockBindings, findBlockBindings, type FoundBinding } from './block';

export const getComponentTest = perOptions((options: CssVarsOptions, { rootContext }) =>
  selectComponents(options, rootContext),
);

/** By file: the error that stopped the search for bindings in this compilation. */
export const searchFailures = perCompilation(() => new Map<string, string>());

/** By block: the bindings that the last complete search found. */
const lastFound = perCompiler(() => new Map<string, FoundBinding[]>());

/** False if the text of an SFC shows that none of its blocks can get a binding. */
function mayBind({ context, source: { text } }: SfcJob, options: CssVarsOptions): boolean {
  const { preprocessors, langsWithUnknownLoaders } = getStyleRules(context);
  const styles = text.slice(Math.max(text.indexOf('<style'), 0));
  const getsMore = preprocessors.some(
    (preprocessor) => preprocessor.additionalData || preprocessor.settings,
  );
  const worthALook =
    /v-bind-m|<style[^>]*\ssrc\s*=/i.test(styles) ||
    mayImport(styles) ||
    (langsWithUnknownLoaders.length > 0 && styles.startsWith('<style')) ||
    (getsMore && /<style[^>]*\slang/.test(styles));
  return worthALook && getComponentTest(options, context)(context.resourcePath);
}

const unique = ({ own, shared }: Bound): Bound => ({
  own: [...new Set(own)],
  shared: [...new Set(shared)],
});

/** Finds what the blocks of an SFC bind, and reports each binding that cannot work. */
export async function findComponentBindings(
  job: SfcJob,
  options: CssVarsOptions,
): Promise<Bindings | undefined> {
  const { context, source } = job;
  if (!mayBind(job, options)) return undefined;
  // If the SFC's text has no `v-bind-m()`, take its blocks from vue-loader's cached parse. Most
  // such SFCs bind nothing, so a parse of our own would be wasted.
  const styles = mayHaveOwnCalls(source.text)
    ? job.parse()?.styles
    : readStyleBlocks(context, source);
  const { rootContext } = context;
  const vue = getVueCompiler(context);
  const name = relativePath(rootContext, source.path);
  const bindings: Bindings = { own: [], shared: [], blocks: {}, sharing: [] };

  for (const [index, block] of styles?.entries() ?? []) {
    const search = await findBlockBindings(context, block, index);
    const found = keepLastOnFailure(job, search, block, index);
    const readBlockSources = (file?: string) => readSources(context, file ? [file] : search.files);
    const bound: Bound = { own: [], shared: [] };

    for (const { expression, shared, file } of found) {
      const sfc = job.parse()!;
      const obstacle =
        componentObstacle(sfc, vue, name) ??
        expressionObstacle(expression, vue) ??
        (file && isCustomElement(context) ? NOT_BUNDLED : undefined);
      const kind = shared ? 'shared' : 'own';
      if (obstacle) {
        report(context, [
          bindingFinding(expression, obstacle, readBlockSources(file).slice(file ? 1 : 0)),
        ]);
      } else {
        bindings[kind].push(expression);
        if (shared && !bindings.sharing.includes(index)) bindings.sharing.push(index);
        const { required, provided } = checkScriptNames(
          expression,
          { sfc, vue, rootContext },
          readBlockSources(file),
        );
        sendFacts(context, REQUIRED_BINDINGS, required);
        sendFacts(context, PROVIDED_BINDINGS, provided);
      }
      if (file) sendFacts(context, PROVIDED_BINDINGS, [bindingId(rootContext, file, expression)]);
      // Mark an invalid binding as handled, so that stylesheet-loader does not report it again.
      else bound[obstacle ? 'shared' : kind].push(expression);
    }
    if (found.some(({ file }) => !file)) bindings.blocks[index] = unique(bound);
  }
  const isEmpty = [bindings.own, bindings.shared, Object.keys(bindings.blocks)].flat().length === 0;
  return isEmpty ? undefined : { ...bindings, ...unique(bindings) };
}

/**
 * Returns the bindings that a search found, or those of the last good search while the block does
 * not compile. A change in bindings makes Vue's hot update reload the component, which loses its
 * state.
 */
function keepLastOnFailure(
  { context, source }: SfcJob,
  { found, files, findings = [], failure, incomplete }: BlockBindings,
  block: Block,
  index: number,
): FoundBinding[] {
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
