import { type Context, perCompilation } from '../../bundler/context';
import { isBuiltin, isVueLoader, ownName, preprocessorOf } from '../../bundler/loaders';
import { compilersAmong, type Output, runLoader } from '../../bundler/run-loaders';
import type { Scope } from '../../css/scope';
import type { Block } from '../../sfc/descriptor';
import { PARAM, type Query } from '../../sfc/query';
import type { Probe } from './probe';

/** What a probe made of a block, for the block's own request to take in place of a second compile. */
interface Compiled {
  chain: string;
  output: Output;
  files: string[];
  folders: string[];
  missing: string[];
}

/** What the requests for one block leave for each other during a compilation. */
const notes = perCompilation(() => ({
  texts: new Map<string, string>(),
  compiled: new Map<string, Compiled>(),
  built: new Map<string, Probe['compiled']>(),
}));

const keyOf = (file: string, index: number) => `${index} ${file}`;
const chainOf = (loaders: Context['loaders']) => loaders.map(({ request }) => request).join('!');

export function leaveText(context: Context, index: number, text: string): void {
  notes(context).texts.set(keyOf(context.resourcePath, index), text);
}

export const findText = (context: Context, { index }: Query): string | undefined =>
  notes(context).texts.get(keyOf(context.resourcePath, index));

/** Rspack rebuilds a block before its SFC, and then the SFC needs no probe for it. */
export function leaveBuilt(context: Context, query: Query, css: string, scope: Scope): void {
  if (query.external || query.get(PARAM.bound) === undefined) return;
  const built = { css, scope, dependencies: context.getDependencies() };
  notes(context).built.set(builtKey(context, query.index, query), built);
}

export const findBuilt = (context: Context, index: number, { attrs }: Block): Probe['compiled'] =>
  notes(context).built.get(builtKey(context, index, attrs));

/** That request is from before the edit, so it counts only if the block is still of its kind. */
function builtKey(context: Context, index: number, kind: Query | Block['attrs']): string {
  const { lang = 'css', scoped, module } = kind;
  return `${keyOf(context.resourcePath, index)} ${lang} ${!!scoped} ${!!module}`;
}

/** Compiles a block on the side, and keeps the result if it is all that a real run would give. */
export async function compileBlock(
  context: Context,
  query: Query,
  compilers: Context['loaders'],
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
    notes(context).compiled.set(keyOf(context.resourcePath, query.index), {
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
  loaders: Context['loaders'],
): Output | undefined {
  const key = keyOf(context.resourcePath, query.index);
  const found = notes(context).compiled.get(key);
  if (!found) return undefined;
  notes(context).compiled.delete(key);

  const others = loaders.filter(({ path }) => !isVueLoader(path) && ownName(path) !== 'sfc');
  const compilers = compilersAmong(loaders);
  if (others.length !== compilers.length || chainOf(compilers) !== found.chain) return undefined;
  for (const file of found.files) context.addDependency(file);
  for (const folder of found.folders) context.addContextDependency(folder);
  for (const file of found.missing) context.addMissingDependency(file);
  return found.output;
}
