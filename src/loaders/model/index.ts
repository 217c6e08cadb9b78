import type { AtRule, Rule } from 'postcss';
import { findCaller } from '../../bundler/request/callers';
import { isForPage } from '../../bundler/request/css-handler';
import { hasPlugin } from '../../bundler/request/context';
import { readEntry } from '../../bundler/request/files';
import { walkSourceImports } from '../../bundler/request/imports';
import type { Feature, StylesheetJob } from '../../bundler/request/job';
import { getOrigins, getUnknownPlace } from '../../bundler/request/trace';
import { isAllowedAt } from '../../css/allow';
import { StyleSource } from '../../css/imports';
import type {
  ImportModel,
  ModelDraft,
  ModelLevel,
  Provenance,
  SelectorModel,
} from '../../css/model';
import { multiplyNesting, resolveSelectors } from '../../css/nesting';
import { isStyleRule, iterateRules, type PlainAtRule, type StyleRule } from '../../css/rules';
import { readFacts, summarizeSelector } from '../../css/selector-facts';
import { isInMixin } from '../../css/source/mixins';
import { oneLine } from '../../css/tokens';
import { type Location, toLocation } from '../../diagnostics/finding';
import { inNodeModules, relativePath } from '../../files/paths';
import { PARAM } from '../../sfc/query';
import { type Place, SourceFile } from '../../text/source-file';
import { memoize, remember } from '../../utils/collections';

/** Reads a stylesheet into the rule model, for the checks and the report. It changes nothing. */
export const modelFeature: Feature<ModelLevel> = {
  hasWork: hasPlugin,
  async editStylesheet(job, level) {
    const { context, sheet, scope } = job;
    if (!hasPlugin(context) || !isForPage(job.handler) || !/\S/.test(sheet.text)) return;
    const isLibrary =
      !scope.scoped && !scope.modules && inNodeModules(sheet.file, context.rootContext);
    if (level !== 'app' || !isLibrary) job.model = await readModel(job, level === 'all');
  },
};

const createDraft = ({ context, query, scope, sheet }: StylesheetJob): ModelDraft => ({
  sheet: {
    file: relativePath(context.rootContext, context.resourcePath),
    query: context.resourceQuery,
    block: query.block && !query.external ? { index: query.index } : undefined,
    scope,
    bytes: Buffer.byteLength(sheet.text),
    rules: [],
    atRules: [],
    imports: [],
  },
  nodes: new Map(),
});

/**
 * Reads a stylesheet's rules into plain data for the checks. With `tracesAll` it also lists the
 * imports and finds the source line of scoped and module rules, which the layering check can skip.
 */
async function readModel(job: StylesheetJob, tracesAll: boolean): Promise<ModelDraft> {
  const draft = createDraft(job);
  const { scope } = job;
  const { root, text } = job.sheet;
  const { file } = draft.sheet;
  const isConfined =
    (scope.scoped || scope.modules === 'local') &&
    !/important|global/i.test(text) &&
    !job.query.get(PARAM.chosen);
  // Skip finding source lines for a stylesheet in node_modules: that takes a second PostCSS run.
  const isTraced = !inNodeModules(file) && (tracesAll || !isConfined);
  const untraced: Traced = { at: { file }, files: [] };
  const locate: Locate = (node, index) => (isTraced ? trace(job, node, index) : untraced);

  if (tracesAll) draft.sheet.imports = await listImports(job);
  for (const rule of iterateRules(root, scope)) {
    await (isStyleRule(rule) ? addRule(draft, rule, locate) : addAtRule(draft, rule, locate));
  }
  return draft;
}

/** Where a selector or an at-rule was written. `files` are those that wrote its declarations. */
type Traced = Provenance & { files: string[] };
type Locate = (node: Rule | AtRule, index: number) => Traced | Promise<Traced>;

async function addRule(
  { sheet, nodes }: ModelDraft,
  rule: StyleRule,
  locate: Locate,
): Promise<void> {
  const { node, isFlat, declarations, conditions, authoredLayer, bytes } = rule;
  const parsed = isFlat ? undefined : rule.readSelectors();
  const texts = resolveSelectors(node).slice(0, parsed?.length);
  const selectors = new Array<SelectorModel>(texts.length);
  let declaredIn: string[] | undefined;
  for (const [index, text] of texts.entries()) {
    const { at, mixin, mixinCall, isAllowed, files } = await locate(node, index);
    if (files.some((file) => file !== at.file)) declaredIn = files;
    const formerTexts = isFlat ? undefined : multiplyNesting(node)[index];
    const facts = parsed && summarizeSelector(parsed[index]!);
    const ownText =
      sheet.scope.scoped && !isFlat ? oneLine(node.selectors[index] ?? '') : undefined;
    selectors[index] = { text, ownText, formerTexts, facts, at, mixin, mixinCall, isAllowed };
    nodes.set(selectors[index], [node, index]);
  }
  const isScoped = (selector: SelectorModel) =>
    (isFlat && !selector.text.includes('global')) || readFacts(selector, sheet.scope).isScoped;
  const scopeAttributes = sheet.scope.scoped ? selectors.filter(isScoped).length : undefined;
  sheet.rules.push({
    selectors,
    declarations,
    conditions,
    authoredLayer,
    bytes,
    declaredIn,
    isFlat,
    scopeAttributes,
  });
}

async function addAtRule(
  { sheet, nodes }: ModelDraft,
  { node, ...contents }: PlainAtRule,
  locate: Locate,
): Promise<void> {
  const name = node.name.toLowerCase();
  const { at, mixin, mixinCall, isAllowed } = await locate(node, 0);
  const params = oneLine(node.params);
  const body = name === 'layer' ? '' : oneLine(node.nodes?.join(';') ?? '');
  const atRule = { name, params, body, ...contents, at, mixin, mixinCall, isAllowed };
  sheet.atRules.push(atRule);
  nodes.set(atRule, [(name === 'layer' && firstBlockIn(node)) || node, 0]);
}

/**
 * The first rule or at-rule in a `@layer` block. It stands for the whole block when `layering`
 * chooses the block's layer.
 */
const firstBlockIn = ({ nodes }: AtRule) =>
  nodes?.find((node) => node.type === 'rule' || node.type === 'atrule');

/**
 * Returns a function that makes a path relative to the project root. It caches, so that all rules
 * of a file share one string.
 */
const getPathMaker = memoize(({ context }: StylesheetJob) => {
  const known = new Map<string, string>();
  return (file: string) => remember(known, file, () => relativePath(context.rootContext, file));
});

async function trace(job: StylesheetJob, node: Rule | AtRule, index: number): Promise<Traced> {
  const toFile = getPathMaker(job);
  const toAt = ({ source, offset, isUnknown }: Place): Location => {
    const file = toFile(source.path);
    if (isUnknown) return { file };
    const { line, column } = source.positionAt(offset);
    return { file, line, column };
  };
  const origins = await getOrigins(job).find(node, index);
  const [origin] = origins;
  let place = origin?.placeIn((file) => !inNodeModules(file)) ?? origin?.place;
  // A minifier has rewritten the selector, and several rules may be its source, so at most the file
  // is certain.
  if (place && origins.some(({ selector }) => selector !== origin!.selector)) {
    const isOneFile = origins.every((other) => other.place?.source.path === place!.source.path);
    place = isOneFile ? { ...place, isUnknown: true } : undefined;
  }
  const isMixinOutput = place && isInMixin(place);
  const call = isMixinOutput ? origin?.placeIn((_, at) => !isInMixin(at)) : undefined;
  const caller = place && !call ? findCaller(job, place, origin!.selector) : undefined;
  return {
    mixinCall: caller?.call && toAt(caller.call),
    mixin: isMixinOutput ? { calledAt: call && toAt(call) } : undefined,
    at: toAt(place ?? getUnknownPlace(job)),
    isAllowed: [place, call].some((at) => at && isAllowedAt(at)) || caller?.isAllowed || undefined,
    files: (origin?.declarationFiles ?? []).map(toFile),
  };
}

async function listImports({ context, query }: StylesheetJob): Promise<ImportModel[]> {
  const { rootContext, resourcePath } = context;
  const entry = readEntry(context, query);
  const own = StyleSource.fromFile(entry, query.lang);
  const { edges, added } = await walkSourceImports(context, own);
  return edges.map(({ importer, statement: { offset }, target }) => {
    const place =
      importer === own
        ? entry.place(offset)
        : new SourceFile(importer.file, importer.text).at(offset);
    // An import from a loader option such as `additionalData` has no line, so name only the file.
    const isUnknown = added.includes(importer);
    return {
      at: isUnknown
        ? { file: relativePath(rootContext, resourcePath) }
        : toLocation(place, rootContext),
      target: target && relativePath(rootContext, target),
    };
  });
}
