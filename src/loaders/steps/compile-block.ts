import { type ChainLoader, type Context, perCompilation } from '../../bundler/context';
import { isBuiltin, isVueLoader, ownName, preprocessorOf } from '../../bundler/loaders';
import { compilersAmong, type Output, runLoader } from '../../bundler/run-loaders';
import type { Query } from '../../sfc/query';
import { blockKey } from './handover';

/** What a probe made of a block, for the block's own request to take in place of a second compile. */
interface Compiled {
  chain: string;
  output: Output;
  files: string[];
  folders: string[];
  missing: string[];
}

const results = perCompilation(() => new Map<string, Compiled>());

const chainOf = (loaders: ChainLoader[]) => loaders.map(({ request }) => request).join('!');

/** Compiles a block on the side, and keeps the result if it is all that a real run would give. */
export async function compileBlock(
  context: Context,
  query: Query,
  compilers: ChainLoader[],
  text: string,
): Promise<string> {
  // A preprocessor takes no source map from vue-loader, so it has had all of its input.
  let isWhole =
    !!preprocessorOf(compilers[0]?.path ?? '') && !compilers.some(({ path }) => isBuiltin(path));
  const spoil = () => void (isWhole = false);
  const cacheable = (flag?: boolean) =>
    void (flag === false && (spoil(), context.cacheable(false)));
  const overrides = { emitWarning: spoil, emitError: spoil, emitFile: spoil, cacheable };

  let output: Output = { code: text };
  for (const loader of compilers) {
    output = await runLoader(context, loader, output, undefined, overrides);
  }
  if (isWhole) {
    results(context).set(blockKey(context, query.index), {
      chain: chainOf(compilers),
      output,
      files: context.getDependencies(),
      folders: context.getContextDependencies(),
      missing: context.getMissingDependencies(),
    });
  }
  return output.code;
}

/** What `loaders` would make of the SFC, if a probe has run just their compilers. */
export function takeCompiled(
  context: Context,
  query: Query,
  loaders: ChainLoader[],
): Output | undefined {
  const key = blockKey(context, query.index);
  const found = results(context).get(key);
  if (!found) return undefined;
  results(context).delete(key);

  const others = loaders.filter(({ path }) => !isVueLoader(path) && ownName(path) !== 'sfc');
  const compilers = compilersAmong(loaders);
  if (others.length !== compilers.length || chainOf(compilers) !== found.chain) return undefined;
  for (const file of found.files) context.addDependency(file);
  for (const folder of found.folders) context.addContextDependency(folder);
  for (const file of found.missing) context.addMissingDependency(file);
  return found.output;
}
