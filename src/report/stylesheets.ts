import {
  type AnyRule,
  type Bundle,
  type BundleChunk,
  countRuleBytes,
  type Load,
} from '../css/bundle';
import { sortLayers } from '../css/cascade';
import type { SheetModel } from '../css/model';
import { listLonghands } from '../css/properties';
import { findMixinCalls } from '../css/source/mixins';
import { mayInlineFile, type Measure } from '../css/waste/sizes';
import { compareLocations, formatLocation, type Location } from '../diagnostics/finding';
import { groupBy, remember } from '../utils/collections';
import type { ReportRule, ReportStylesheet } from './data';
import type { ReportContent } from './html';
import { readImportContexts } from './import-context';
import {
  type DeclaredLayer,
  describeSelector,
  iterateReportRules,
  listDeclaredLayers,
  type RuleSettings,
} from './rules';

type Cascade = Omit<
  ReportContent,
  'title' | 'builtAt' | 'mode' | 'errors' | 'isEmitted' | 'checks' | 'findings' | 'waste'
>;

/** How `layering` is set: the names in its `layers`, or its one layer for global CSS. */
export type Layering = string[] | 'global' | 'off';

interface Settings {
  layering: Layering;
  /** The layers that `layering: true` declares at the top of the CSS files. */
  fixedOrder: string[];
  /** Files that get a page though they may hold no rule, such as those with a finding. */
  otherFiles: string[];
  measure: Measure;
  readGeneratedNames: (sheet: SheetModel) => ReportStylesheet['generatedNames'];
}

/** The rules of a build, with their files, layers and chunks. */
export function describeCascade(bundle: Bundle, settings: Settings): Cascade {
  const { layering, fixedOrder, otherFiles, measure, readGeneratedNames } = settings;
  const sheets = [...bundle.sheets.keys()];
  const contexts = readImportContexts(sheets, layering !== 'off');
  const leavesImportantOut = layering === 'global';
  const ruleFiles = new Set<string>();
  const properties = new Set<string>();
  const read = sheets.map((sheet) => {
    const ruleSettings: RuleSettings = {
      leavesImportantOut,
      context: contexts.get(sheet.file),
      countBytes: (rule) => countWithAssets(rule, bundle.sheets.get(sheet)![0]!, measure),
      listMixinCalls: (at, selector) => listMixinCalls(bundle, sheet, at, selector),
    };
    // Rules are read once here and again while they are written, so that they are never all in memory.
    const readRules = () => iterateReportRules(sheet, ruleSettings);
    const used = new Map<string, DeclaredLayer>();
    for (const { file, layer, conditions, declarations } of readRules()) {
      const isConditional = conditions.some((condition) => /^@media/i.test(condition));
      remember(used, `${isConditional} ${layer}`, () => ({ name: layer, isConditional }));
      ruleFiles.add(file);
      for (const [name] of declarations) properties.add(name);
    }
    return {
      readRules,
      used: [...used.values()],
      declared: listDeclaredLayers(sheet, ruleSettings),
    };
  });

  const listed = Array.isArray(layering) ? layering : [];
  // Put first the layers that a stylesheet with an `@import` declares. The imported file loads
  // earlier, but an `@layer a, b;` above the import still sets the order.
  const statements = read.flatMap(({ declared }, index) =>
    sheets[index]!.atRules.some(({ name }) => name === 'import') ? declared : [],
  );
  const met = read.flatMap(({ declared, used }) => [...declared, ...used]);
  // A layer that is declared both inside and outside `@media` takes its position from the one
  // outside.
  const sure = new Set(met.flatMap(({ name, isConditional }) => (isConditional ? [] : name)));
  const written = [...statements, ...met].flatMap(({ name, isConditional }) =>
    isConditional && sure.has(name) ? [] : name,
  );
  const order = [...listed, ...fixedOrder, ...written];
  const early = read.flatMap(({ declared, used }, index) =>
    bundle.sheets.get(sheets[index]!)!.some(({ isLazy }) => !isLazy)
      ? [...declared, ...used].map(({ name }) => name)
      : [],
  );
  const isLast = (name: string) => layering === 'global' && name === 'global';
  const layers = sortLayers(
    [...new Set([...listed, ...read.flatMap(({ used }) => used.map(({ name }) => name)), ''])],
    [...order.filter((name) => !isLast(name)), ...order.filter(isLast)],
  );

  const importers = listImporters(bundle);
  const files = indexItems([
    ...sheets.map(({ file }) => file),
    ...ruleFiles,
    ...importers.keys(),
    ...otherFiles,
  ]);
  const loads = mergeEqualLoads(bundle.loads).filter(({ chunks }) =>
    chunks.some((chunk) => chunk.sheets[0]),
  );
  const chunks = indexItems(
    loads.flatMap((load) => load.chunks).filter((chunk) => chunk.sheets[0]),
  );
  const layerNumbers = indexItems(layers);
  const numberChunks = (list: BundleChunk[]) => list.flatMap((chunk) => chunks.get(chunk) ?? []);
  function* numberRules(): Iterable<ReportRule> {
    for (const [stylesheet, { readRules }] of read.entries()) {
      for (const rule of readRules()) {
        const file = files.get(rule.file)!;
        const layer = layerNumbers.get(rule.layer)!;
        const selectors = rule.selectors.map((own) => describeSelector(own, sheets[stylesheet]!));
        yield { stylesheet, ...rule, file, layer, selectors };
      }
    }
  }
  return {
    layers,
    earlyLayers: [...new Set([...listed, ...early, ...(leavesImportantOut ? ['global'] : [])])],
    fixesLayerOrder: fixedOrder.length > 0,
    leavesImportantOut,
    files: [...files.keys()].map((name) => ({
      name,
      importers: [...(importers.get(name)?.values() ?? [])].sort(compareLocations),
    })),
    chunks: [...chunks.keys()].map(({ name, isLazy, assets }) => ({
      name,
      isLazy,
      assets: assets.map((asset) => ({ name: asset.name, bytes: Buffer.byteLength(asset.read()) })),
    })),
    loads: loads.map(({ name, isLazy, chunks }) => ({
      name,
      isLazy,
      chunks: numberChunks(chunks),
    })),
    stylesheets: sheets.map((sheet) => ({
      file: files.get(sheet.file)!,
      kind: nameKind(sheet),
      scopeAttribute: sheet.scope.scoped
        ? `data-v-${new URLSearchParams(sheet.query).get('id')}`
        : undefined,
      generatedNames: readGeneratedNames(sheet),
      chunks: numberChunks(bundle.sheets.get(sheet)!),
    })),
    rules: numberRules(),
    longhands: Object.fromEntries(
      [...properties]
        .filter((name) => !name.startsWith('--'))
        .map((name) => [name, listLonghands(name)]),
    ),
  };
}

/** The lines of a stylesheet and of its imports whose mixin call can have written the rule at `at`. */
function listMixinCalls(
  { readSource }: Bundle,
  sheet: SheetModel,
  at: Location,
  selector: string,
): Location[] {
  const source = readSource(at.file);
  if (!source || !at.line) return [];
  const files = new Set([sheet.file, ...sheet.imports.flatMap(({ target }) => target ?? [])]);
  const names = new Map(
    [...files].flatMap((file) => {
      const read = readSource(file);
      return read ? [[read, file] as const] : [];
    }),
  );
  const place = source.at(source.offsetAt(at.line, at.column ?? 1));
  const chains = findMixinCalls(place, selector, () => [...names.keys()]);
  const calls = chains.map((chain): Location => {
    const { source: caller, offset } = chain.at(-1)!;
    return { file: names.get(caller)!, ...caller.positionAt(offset) };
  });
  return [...new Map(calls.map((call) => [formatLocation(call), call])).values()];
}

/**
 * A rule's size in bytes. If the bundler may have inlined a `url()` file, the rule is also measured
 * in the emitted CSS.
 */
function countWithAssets(rule: AnyRule, chunk: BundleChunk, measure: Measure): number {
  const bytes = countRuleBytes(rule);
  return mayInlineFile(rule) ? Math.max(bytes, measure(rule, chunk).alone || 0) : bytes;
}

/** Two `import()` calls that load the same chunks are listed once. */
function mergeEqualLoads(loads: Load[]): Load[] {
  const numbers = indexItems(loads.flatMap(({ chunks }) => chunks));
  const byChunks = groupBy(loads, (load) =>
    load.isLazy ? load.chunks.map((chunk) => numbers.get(chunk)).join() : load,
  );
  return [...byChunks.values()].map(([first]) => first!);
}

/** Gives each distinct item its index. */
const indexItems = <Item>(items: Item[]) =>
  new Map([...new Set(items)].map((item, index) => [item, index]));

const nameKind = ({ scope }: SheetModel): ReportStylesheet['kind'] =>
  scope.scoped ? 'scoped' : scope.modules === 'local' ? 'module' : 'global';

/** By file: the lines of stylesheets and scripts that import it. */
function listImporters(bundle: Bundle): Map<string, Map<string, Location>> {
  const importers = new Map<string, Map<string, Location>>();
  const add = (file: string, at: Location) =>
    importers.set(
      file,
      (importers.get(file) ?? new Map<string, Location>()).set(formatLocation(at), at),
    );
  const sheets = [...bundle.sheets.keys()];
  for (const { at, target } of sheets.flatMap(({ imports }) => imports)) {
    if (target) add(target, at);
  }
  const styles = new Set(sheets.flatMap(({ file, block }) => (block ? [] : file)));
  for (const sheet of sheets) {
    // Add the scripts that import this stylesheet. The loop above has already added each `@import`,
    // with its exact line.
    const known = new Set([...(importers.get(sheet.file)?.values() ?? [])].map(({ file }) => file));
    for (const at of bundle.findImporters(sheet)) {
      if (!known.has(at.file) && (at.line ?? !styles.has(at.file))) add(sheet.file, at);
    }
  }
  return importers;
}
