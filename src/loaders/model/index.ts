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
import { readRules } from '../../css/rules';
import { readFacts, summarizeSelector } from '../../css/selector-facts';
import { isInMixin } from '../../css/source/mixins';
import { oneLine } from '../../css/tokens';
import { toLocation } from '../../diagnostics/finding';
import { inNodeModules, relativePath } from '../../files/paths';
import { PARAM } from '../../sfc/query';
import { SourceFile } from '../../text/source-file';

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

async function readModel(job: StylesheetJob, isWhole: boolean): Promise<ModelDraft> {
  const { sheet, nodes } = createDraft(job);
  const { scope } = job;
  const { root, text } = job.sheet;
  const { file } = sheet;
  const isConfined =
    (scope.scoped || scope.modules === 'local') &&
    !/important|global/i.test(text) &&
    !job.query.get(PARAM.chosen);
  // Tracing a package's own stylesheet is not worth a second run of PostCSS.
  const isTraced = !inNodeModules(file) && (isWhole || !isConfined);
  const locate = (node: Rule | AtRule, index: number) =>
    isTraced ? trace(job, node, index) : { at: { file }, files: [] };

  const { rules, atRules } = readRules(root, scope);
  if (isWhole) sheet.imports = await listImports(job);
  for (const rule of rules) {
    const { node, isFlat, declarations, conditions, authoredLayer, bytes } = rule;
    const parsed = isFlat ? undefined : rule.readSelectors();
    const selectors: SelectorModel[] = [];
    let declaredIn: string[] | undefined;
    for (const [index, text] of resolveSelectors(node).slice(0, parsed?.length).entries()) {
      const { files, ...provenance } = await locate(node, index);
      if (files.some((one) => one !== provenance.at.file)) declaredIn = files;
      const formerTexts = isFlat ? undefined : multiplyNesting(node)[index];
      const facts = parsed && summarizeSelector(parsed[index]!);
      const ownText = scope.scoped && !isFlat ? oneLine(node.selectors[index] ?? '') : undefined;
      selectors.push({ text, ownText, formerTexts, facts, ...provenance });
      nodes.set(selectors[index]!, [node, index]);
    }
    const isScoped = (one: SelectorModel) =>
      (isFlat && !one.text.includes('global')) || readFacts(one, scope).isScoped;
    sheet.rules.push({
      selectors,
      declarations,
      conditions,
      authoredLayer,
      bytes,
      declaredIn,
      isFlat,
      scopeAttributes: scope.scoped ? selectors.filter(isScoped).length : undefined,
    });
  }
  for (const { node, ...contents } of atRules) {
    const name = node.name.toLowerCase();
    const { at, mixin, mixinCall, isAllowed }: Provenance = await locate(node, 0);
    const body = name === 'layer' ? '' : oneLine(node.nodes?.join(';') ?? '');
    sheet.atRules.push({
      name,
      params: oneLine(node.params),
      body,
      ...contents,
      at,
      mixin,
      mixinCall,
      isAllowed,
    });
    nodes.set(sheet.atRules.at(-1)!, [(name === 'layer' && firstBlockIn(node)) || node, 0]);
  }
  return { sheet, nodes };
}

/** A `@layer` block goes where its rules go. */
const firstBlockIn = ({ nodes }: AtRule) =>
  nodes?.find((node) => node.type === 'rule' || node.type === 'atrule');

/** Where a selector or an at-rule was written, and the files that wrote its declarations. */
async function trace(
  job: StylesheetJob,
  node: Rule | AtRule,
  index: number,
): Promise<Provenance & { files: string[] }> {
  const { rootContext } = job.context;
  const origins = await getOrigins(job).find(node, index);
  const [origin] = origins;
  let place = origin?.placeIn((file) => !inNodeModules(file)) ?? origin?.place;
  // A minifier has respelled the selector, and several rules may be its source.
  if (place && origins.some(({ selector }) => selector !== origin!.selector)) {
    const isOneFile = origins.every((one) => one.place?.source.path === place!.source.path);
    place = isOneFile ? { ...place, isUnknown: true } : undefined;
  }
  const isMixinOutput = place && isInMixin(place);
  const call = isMixinOutput ? origin?.placeIn((_, one) => !isInMixin(one)) : undefined;
  const caller = place && !call ? findCaller(job, place, origin!.selector) : undefined;
  return {
    mixinCall: caller?.call && toLocation(caller.call, rootContext),
    mixin: isMixinOutput ? { calledAt: call && toLocation(call, rootContext) } : undefined,
    at: toLocation(place ?? getUnknownPlace(job), rootContext),
    isAllowed: [place, call].some((at) => at && isAllowedAt(at)) || caller?.isAllowed || undefined,
    files: (origin?.declarationFiles ?? []).map((file) => relativePath(rootContext, file)),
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
    // An import that a loader's options add stands in no file.
    const isUnknown = added.includes(importer);
    return {
      at: isUnknown
        ? { file: relativePath(rootContext, resourcePath) }
        : toLocation(place, rootContext),
      target: target && relativePath(rootContext, target),
    };
  });
}
