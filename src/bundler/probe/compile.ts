import {
  detectPreprocessor,
  isBuiltin,
  isResourcesLoader,
  isVueLoader,
  ownName,
} from '../config/loaders';
import { type ChainLoader, type Context, perCompilation } from '../request/context';
import { compilersAmong, type Output, runLoaders } from '../request/run-loaders';
import { getBlockKey } from './block-text';

/**
 * The result of compiling a style block early. The block's real request reuses it, so that the
 * block is compiled only once.
 */
interface Compiled {
  chain: string;
  output: Output;
  files: string[];
  folders: string[];
  missing: string[];
}

const results = perCompilation(() => new Map<string, Compiled>());

const joinRequests = (loaders: ChainLoader[]) => loaders.map(({ request }) => request).join('!');

/**
 * Compiles a block's text with `loaders`, which are in the order of a rule's `use`. The result is
 * kept for `findCompiled`, unless a real run would also give a warning, a file or a source map.
 */
export async function compileBlock(
  context: Context,
  loaders: ChainLoader[],
  text: string,
): Promise<string> {
  const compilers = compilersAmong(loaders);
  // In a real run, vue-loader passes a source map to the first loader, and here there is none. So
  // the result can be reused only if that missing map makes no difference.
  const first = loaders.at(-1)?.path ?? '';
  const needsNoMap =
    !context.sourceMap ||
    !!detectPreprocessor(first) ||
    isResourcesLoader(first) ||
    loaders.some(({ path }) => isVueLoader(path));
  let isReusable = needsNoMap && !compilers.some(({ path }) => isBuiltin(path));
  const markNotReusable = () => void (isReusable = false);

  const output = await runLoaders(
    context,
    loaders.toReversed(),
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
    results(context).set(getBlockKey(context), {
      chain: joinRequests(compilers),
      output,
      files: context.getDependencies(),
      folders: context.getContextDependencies(),
      missing: context.getMissingDependencies(),
    });
  }
  return output.code;
}

/** The result that `compileBlock` kept for the current block, if it ran the same `loaders`. */
export function findCompiled(context: Context, loaders: ChainLoader[]): Output | undefined {
  const found = results(context).get(getBlockKey(context));
  if (!found) return undefined;
  const others = loaders.filter(
    ({ path }) => !isVueLoader(path) && !/^(?:sfc|map|mark)$/.test(ownName(path) ?? ''),
  );
  const compilers = compilersAmong(loaders);
  if (others.length !== compilers.length || joinRequests(compilers) !== found.chain) {
    return undefined;
  }
  for (const file of found.files) context.addDependency(file);
  for (const folder of found.folders) context.addContextDependency(folder);
  for (const file of found.missing) context.addMissingDependency(file);
  return found.output;
}
