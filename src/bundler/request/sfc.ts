import { checkSize } from '../../diagnostics/limits';
import type { Block, Descriptor, VueCompiler } from '../../sfc/descriptor';
import type { SourceFile } from '../../text/source-file';
import { type Context, getVueCompiler, perCompilation } from './context';
import { vueLoaderOptions } from './run-loaders';

/**
 * Parsed SFCs by path. vue-loader requests an SFC once for itself and again for each block, and all
 * those requests share one parse.
 */
const parsedSfcs = perCompilation(() => new Map<string, { text: string; sfc?: Descriptor }>());

function findParsed(context: Context, { path, text }: SourceFile): Descriptor | undefined {
  const known = parsedSfcs(context).get(path);
  return known?.text === text ? known.sfc : undefined;
}

/** Parses an SFC with vue-loader's parser options. Undefined if it is broken, which vue-loader reports. */
export function parseSfc(context: Context, source: SourceFile): Descriptor | undefined {
  const known = findParsed(context, source);
  if (known) return known;
  checkSize(source.text, () => source.at(0));
  const { compilerOptions } = vueLoaderOptions(context);
  const parse = createParser(getVueCompiler(context), source.text, compilerOptions);
  const sfc = parse();
  // To save memory, cache a copy that drops the template's syntax tree and parses it on demand.
  const kept = sfc && { ...sfc, ...parseOnDemand(parse) };
  parsedSfcs(context).set(source.path, { text: source.text, sfc: kept });
  return sfc;
}

const createParser = (vue: VueCompiler, text: string, options: unknown) => () =>
  vue.parseSfc(text, options as object | undefined);

/** The methods of a `Descriptor` that read the syntax tree, each by a new parse. */
const parseOnDemand = (
  parse: () => Descriptor | undefined,
): Pick<Descriptor, 'elements' | 'tree'> => ({
  elements: () => parse()!.elements(),
  tree: () => parse()!.tree(),
});

/**
 * The style blocks of an SFC, at no cost: they come from a parse that a feature has needed, or else
 * from the one that vue-loader makes anyway. Undefined if the SFC is broken.
 */
export const readStyleBlocks = (context: Context, source: SourceFile): Block[] | undefined =>
  findParsed(context, source)?.styles ??
  getVueCompiler(context).readStyles(source.text, {
    filename: source.path,
    sourceMap: context.sourceMap,
    templateParseOptions: vueLoaderOptions(context).compilerOptions as object | undefined,
  });
