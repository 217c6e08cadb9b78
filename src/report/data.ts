import type { Compound } from '../css/model';

/**
 * All that the report's page shows. To keep the file small, items refer to each other by index:
 * a rule's `file: 3` means `files[3]`.
 */
export interface ReportData {
  title: string;
  /** In ISO 8601. */
  builtAt: string;
  mode: string;
  /** The build's errors, apart from the findings of checks. */
  errors: ReportError[];
  /** False if errors stopped the bundler from writing its output. */
  isEmitted: boolean;
  /** Full names, from weakest to strongest. The last is empty, for the rules in no layer. */
  layers: string[];
  /** The layers whose place is settled before any lazy chunk loads. */
  earlyLayers: string[];
  /** Whether `layering: true` has fixed the order of the app's own top-level layers too. */
  fixesLayerOrder: boolean;
  /** Whether global CSS is layered without its `!important` declarations, as by `layering: true`. */
  leavesImportantOut: boolean;
  files: ReportFile[];
  chunks: ReportChunk[];
  loads: ReportLoad[];
  stylesheets: ReportStylesheet[];
  /** In the order that a page loads them. */
  rules: ReportRule[];
  /** For each property that the rules use, the longhands that it sets: `gap` has `row-gap` and `column-gap`. */
  longhands: Record<string, string[]>;
  /** The checks that have findings, with the most important first. */
  checks: ReportCheck[];
  findings: ReportFinding[];
  /** Largest first. */
  waste: ReportWaste[];
}

/** A position in a file. `file` is the path from the compiler's context. */
export interface ReportPlace {
  file: string;
  line?: number;
  column?: number;
}

export interface ReportError {
  place?: ReportPlace;
  reason: string;
  /** The rest of the message, such as an excerpt. */
  details: string;
}

export interface ReportFile {
  name: string;
  importers: ReportPlace[];
}

export interface ReportChunk {
  name: string;
  isLazy: boolean;
  /** Its emitted CSS files. There are none where a script injects the CSS. */
  assets: { name: string; bytes: number }[];
}

/** An entry or an `import()`, with the chunks that it loads. */
export interface ReportLoad {
  name: string;
  isLazy: boolean;
  chunks: number[];
}

/** One CSS module of the bundler: a style block, or a file with the partials that Sass inlines. */
export interface ReportStylesheet {
  file: number;
  kind: 'global' | 'scoped' | 'module';
  /** The attribute that Vue adds to a scoped block's selectors, such as `data-v-2b4c5713`. */
  scopeAttribute?: string;
  /** The names that the browser shows for a CSS Module, such as `{ title: 'title_x7Fq2' }`. */
  generatedNames?: Record<string, string>;
  chunks: number[];
}

export type ReportDeclaration = [property: string, value: string, isImportant: boolean];

export interface ReportSelector {
  /** As written, with nesting resolved. */
  text: string;
  specificity: number;
  /**
   * What the selector asks of the element that it styles. `:is(a, button)` gives two alternatives.
   */
  subjects: Compound[];
  /** Whether it requires its stylesheet's `scopeAttribute`, on that element or on an ancestor. */
  isScoped?: boolean;
  /** Whether it requires a name that CSS Modules generate. */
  isLocal?: boolean;
}

export interface ReportRule {
  stylesheet: number;
  /** Where it was written, or where its mixin was called. With no `line`, this is the stylesheet's file. */
  file: number;
  line?: number;
  column?: number;
  /** Set for a rule from a mixin. `calls` is set if it could come from any of several. */
  mixin?: { at: ReportPlace; calls?: ReportPlace[] };
  /** The start of an at-rule such as `@font-face`, which has no selectors. */
  atRule?: string;
  selectors: ReportSelector[];
  layer: number;
  conditions: string[];
  declarations: ReportDeclaration[];
  /** The rule's size before minifying, with the fonts and images that the bundler inlines. */
  bytes: number;
}

export interface ReportCheck {
  name: string;
  summary: string;
  /** The path of its page in the manual. */
  manual: string;
}

export interface ReportFinding extends ReportPlace {
  check: string;
  /** The selector or name under which a baseline stores the finding. */
  subject: string;
  status: 'open' | 'baseline' | 'comment' | 'stale';
  /** A comment accepts the finding, so the entry that the baseline also has for it is not needed. */
  hasStaleEntry?: boolean;
  severity?: 'error' | 'warning';
  message: string;
  excerpt?: string;
  fix: string;
}

export interface ReportWaste {
  /** A file, or the name of a package. */
  name: string;
  bytes: number;
  cause: string;
  fix: string;
  imports: ReportPlace[];
}
