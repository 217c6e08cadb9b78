/** All that the report's page shows. A number that stands for a list's item is its index there. */
export interface ReportData {
  title: string;
  /** In ISO 8601. */
  builtAt: string;
  mode: string;
  /** The first line of each error of the build. */
  errors: string[];
  /** Full names, from weakest to strongest. The last is empty, for the rules in no layer. */
  layers: string[];
  /** The layers whose place is settled before any lazy chunk loads. */
  earlyLayers: string[];
  /** Whether `layering: true` has given the other top-level layers one order too. */
  fixesLayerOrder: boolean;
  /** Whether global CSS is layered without its `!important` declarations, as by `layering: true`. */
  leavesImportantOut: boolean;
  files: ReportFile[];
  chunks: ReportChunk[];
  loads: ReportLoad[];
  stylesheets: ReportStylesheet[];
  /** In the order that a page loads them. */
  rules: ReportRule[];
  /** The longhands that each property of the rules sets. */
  longhands: Record<string, string[]>;
  findings: ReportFinding[];
  /** Largest first. */
  waste: ReportWaste[];
}

/** A line of a file, which is named from the compiler's context. */
export interface ReportPlace {
  file: string;
  line?: number;
  column?: number;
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

/** What the bundler compiles as one: a CSS file with all that it inlines, or a style block. */
export interface ReportStylesheet {
  file: number;
  kind: 'global' | 'scoped' | 'module';
  chunks: number[];
}

export type ReportDeclaration = [property: string, value: string, isImportant: boolean];

export interface ReportRule {
  stylesheet: number;
  /** Where it was written. With no `line`, only the stylesheet that it is in is known. */
  file: number;
  line?: number;
  column?: number;
  /** The start of an at-rule such as `@font-face`, which has no selectors. */
  atRule?: string;
  selectors: [text: string, specificity: number][];
  layer: number;
  conditions: string[];
  declarations: ReportDeclaration[];
  bytes: number;
}

export interface ReportFinding extends ReportPlace {
  check: string;
  /** With `file` and `check`, its entry in a baseline. */
  subject: string;
  status: 'open' | 'baseline' | 'comment' | 'stale';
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
