import type { ModelDraft, Scope } from '../../css/model';
import type { Stylesheet } from '../../css/stylesheet';
import type { Descriptor } from '../../sfc/descriptor';
import { parseQuery, type Query } from '../../sfc/query';
import type { Edit } from '../../text/edits';
import { SourceFile, stripBom } from '../../text/source-file';
import type { CssHandler } from './css-handler';
import type { Context } from './context';
import { parseSfc } from './sfc';

/**
 * What a feature does in sfc-loader and stylesheet-loader. Each method gets that feature's own
 * options.
 */
export interface Feature<Options> {
  /** Returns edits to an SFC before vue-loader reads it. They must not add or remove lines. */
  editSfc?(job: SfcJob, options: Options): Promise<Edit[]>;
  /** False if `editStylesheet` would certainly do nothing, so that the CSS is not even read. */
  hasWork(context: Context, css: string, options: Options): boolean;
  /** Checks or changes `job.sheet`. */
  editStylesheet(job: StylesheetJob, options: Options): Promise<void> | void;
}

/**
 * What each feature gets for one stylesheet or style block, after its preprocessor has run and
 * before css-loader or native CSS.
 */
export interface StylesheetJob {
  context: Context;
  query: Query;
  sheet: Stylesheet;
  scope: Scope;
  handler: CssHandler;
  /** CSS to add after all features have run, and so outside any layer. */
  appended: string[];
  /**
   * The stylesheet's rules as data, if a check needs them. They go to the plugin after all features
   * have run.
   */
  model?: ModelDraft;
}

/** One request for an SFC, for one of its blocks, or for the file of a block's `src`. */
export class SfcJob {
  readonly query: Query;
  readonly source: SourceFile;
  #sfc?: Descriptor;

  constructor(
    readonly context: Context,
    text: string,
  ) {
    this.query = parseQuery(context.resourceQuery);
    this.source = new SourceFile(context.resourcePath, stripBom(text));
  }

  /** Undefined if the SFC is broken, which vue-loader reports. */
  parse(): Descriptor | undefined {
    return (this.#sfc ??= parseSfc(this.context, this.source));
  }
}
