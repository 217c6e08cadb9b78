import { type ChainLoader, type Context, perCompilation } from '../context';
import { isBuiltin, isResourcesLoader, isVueLoader, ownName, preprocessorOf } from '../loaders';
import { compilersAmong, type Output, runLoaders } from '../run-loaders';
import { blockKey } from './block-text';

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
  compilers: ChainLoader[],
  text: string,
): Promise<string> {
  // vue-loader gives the first compiler a source map, which a probe does not have.
  const first = compilers[0]?.path ?? '';
  const needsNoMap = !context.sourceMap || !!preprocessorOf(first) || isResourcesLoader(first);
  let isReusable = needsNoMap && !compilers.some(({ path }) => isBuiltin(path));
  const markNotReusable = () => void (isReusable = false);

  const output = await runLoaders(
    context,
    compilers,
    { code: text },
    {
      emitWarning: markNotReusable,
      emitError: markNotReusable,
      emitFile: markNotReusable,
      cacheable(flag) {
        if (flag !== false) return;
        markNotReusable();
        context.cacheable(false);
      },
    },
  );
  if (isReusable) {
    results(context).set(blockKey(context), {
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
export function takeProbeResult(context: Context, loaders: ChainLoader[]): Output | undefined {
  const key = blockKey(context);
  const found = results(context).get(key);
  if (!found) return undefined;
  results(context).delete(key);

  const others = loaders.filter(
    ({ path }) => !isVueLoader(path) && !/^(?:sfc|map)$/.test(ownName(path) ?? ''),
  );
  const compilers = compilersAmong(loaders);
  if (others.length !== compilers.length || chainOf(compilers) !== found.chain) return undefined;
  for (const file of found.files) context.addDependency(file);
  for (const folder of found.folders) context.addContextDependency(folder);
  for (const file of found.missing) context.addMissingDependency(file);
  return found.output;
}
