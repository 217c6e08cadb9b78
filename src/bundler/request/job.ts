import type { ModelDraft, Scope } from '../../css/model';
import type { Stylesheet } from '../../css/stylesheet';
import { checkSize } from '../../diagnostics/limits';
import type { Descriptor, VueCompiler } from '../../sfc/descriptor';
import { parseQuery, type Query } from '../../sfc/query';
import type { Edit } from '../../text/edits';
import { SourceFile, stripBom } from '../../text/source-file';
import type { Consumer } from './consumer';
import { type Context, getVueCompiler, perCompilation } from './context';
import { vueLoaderOptions } from './run-loaders';

/** How a feature plugs into the two main loaders. Each method gets that feature's own options. */
export interface Feature<Options> {
  /** Edits to an SFC before vue-loader reads it. They must keep every line on its number. */
  editSfc?(job: SfcJob, options: Options): Promise<Edit[]>;
  /** False if `editStylesheet` would certainly do nothing, so that the CSS is not even read. */
  hasWork(context: Context, css: string, options: Options): boolean;
  /** Checks or changes `job.sheet`. */
  editStylesheet(job: StylesheetJob, options: Options): Promise<void> | void;
}

/** One request for compiled CSS. */
export interface StylesheetJob {
  context: Context;
  query: Query;
  sheet: Stylesheet;
  scope: Scope;
  consumer: Consumer;
  /** CSS to add after all features have run, and so outside any layer. */
  appended: string[];
  /** Set if the plugin wants this stylesheet's rules. It is sent after all features have run. */
  model?: ModelDraft;
}

const parsedSfcs = perCompilation(() => new Map<string, { text: string; sfc?: Descriptor }>());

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

  /** The SFC, if any request of this compilation has parsed it. */
  get parsed(): Descriptor | undefined {
    const known = parsedSfcs(this.context).get(this.source.path);
    return this.#sfc ?? (known?.text === this.source.text ? known.sfc : undefined);
  }

  /**
   * Parses the SFC with vue-loader's parser and options. Undefined if it is broken, which
   * vue-loader reports.
   */
  parse(): Descriptor | undefined {
    if (this.parsed) return this.parsed;
    const { context, source } = this;
    checkSize(source.text, () => source.at(0));
    const parse = createParser(
      getVueCompiler(context),
      source.text,
      vueLoaderOptions(context).compilerOptions,
    );
    this.#sfc = parse();
    // The copy that lasts for the compilation must not hold the template's syntax tree.
    const sfc = this.#sfc && { ...this.#sfc, ...reparse(parse) };
    parsedSfcs(context).set(source.path, { text: source.text, sfc });
    return this.#sfc;
  }
}

const createParser = (vue: VueCompiler, text: string, options: unknown) => () =>
  vue.parseSfc(text, options as object | undefined);

/** The methods of a `Descriptor` that read the syntax tree, each by a new parse. */
const reparse = (parse: () => Descriptor | undefined): Pick<Descriptor, 'elements' | 'tree'> => ({
  elements: () => parse()!.elements(),
  tree: () => parse()!.tree(),
});
