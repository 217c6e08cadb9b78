import type { Location } from '../diagnostics/finding';
import type { SourceFile } from '../text/source-file';
import { groupBy, memoize } from '../utils/collections';
import type { AtRuleModel, Provenance, RuleModel, SheetModel } from './model';

/** Where the bundler has put the stylesheets of the rule model. */
export interface Bundle {
  /**
   * The stylesheets that are in a chunk, each with its chunks, in the order in which a page loads
   * them.
   */
  sheets: Map<SheetModel, BundleChunk[]>;
  loads: Load[];
  /** Every file that has a module in a chunk. */
  files: Set<string>;
  /** The lines of the app's own scripts and templates that bring a stylesheet in. */
  findImporters(sheet: SheetModel): Location[];
  /** The modules that hold a stylesheet's CSS. There are several if different loaders built it. */
  listModules(sheet: SheetModel): BundledModule[];
  readSource: ReadSource;
}

/** One of the bundler's modules for a stylesheet. Each puts its own copy of the CSS into its chunks. */
export interface BundledModule {
  chunks: BundleChunk[];
  /** Compared number by number, the positions of two modules give the order in which they load. */
  position: number[];
  /** The lines of the app's own files that bring this module in. */
  findImporters(): Location[];
}

/**
 * Reads a source file by its path from the compiler's context. Returns undefined for a file that
 * only the bundler can read.
 */
export type ReadSource = (file: string) => SourceFile | undefined;

export interface BundleChunk {
  name: string;
  isLazy: boolean;
  sheets: SheetModel[];
  /** The chunk's emitted CSS files. There are none where a script injects the CSS. */
  assets: { name: string; isMinified: boolean; read: () => string }[];
}

/** An entry or an `import()`, with the chunks that it loads. */
export interface Load {
  name: string;
  isLazy: boolean;
  chunks: BundleChunk[];
  /** For an entry: every chunk that its page can come to load. */
  reachable?: Set<BundleChunk>;
}

export type AnyRule = RuleModel | AtRuleModel;

/** The rules and at-rules of a stylesheet that style something. */
export const listRules = memoize(({ rules, atRules }: SheetModel): readonly AnyRule[] => [
  ...rules.filter(({ selectors }) => selectors.length > 0),
  ...atRules.filter(({ body }) => body),
]);

/** The rules of `listRules`, by the file that they were written in. */
export const groupRulesByFile = memoize((sheet: SheetModel): Map<string, AnyRule[]> =>
  groupBy(listRules(sheet), (rule) => locateRule(rule).file),
);

export const getProvenance = (rule: AnyRule): Provenance =>
  'selectors' in rule ? rule.selectors[0]! : rule;

/**
 * Where a rule was written. For `@include hover { top: 0 }`, where a mixin writes the selector,
 * this is the line of the `@include`.
 */
export function locateRule(rule: AnyRule): Location {
  const { at, mixin } = getProvenance(rule);
  return mixin?.calledAt ?? at;
}

const SCOPE_ATTRIBUTE = '[data-v-12345678]';

/** A rule's bytes before minifying, with the attributes that Vue adds. */
export const countRuleBytes = (rule: AnyRule): number =>
  rule.bytes + ('selectors' in rule ? (rule.scopeAttributes ?? 0) : 0) * SCOPE_ATTRIBUTE.length;
