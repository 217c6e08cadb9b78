import { findConsumer } from '../../bundler/consumer';
import { type Context, inWorker, loadersAfter, loadersBefore, vueOf } from '../../bundler/context';
import { report } from '../../bundler/facts';
import {
  isCssLoader,
  isVueLoader,
  isVueTemplateCompiler,
  preprocessorOf,
} from '../../bundler/loaders';
import type { Usage } from '../../cls/unknown';
import { errorAt, userError } from '../../diagnostics/finding';
import { parseQuery } from '../../sfc/query';

export function requireSfcPlace(context: Context, name: string): void {
  const isRight = loadersAfter(context).some(({ path }) => isVueLoader(path));
  if (isRight || parseQuery(context.resourceQuery).external) return;
  throw userError(
    `${name} needs the text of an SFC. Put it on the right of vue-loader in \`use\`.`,
  );
}

export function requireStylesheetPlace(context: Context, name: string): void {
  const consumer = findConsumer(context);
  const between = loadersAfter(context).slice(
    consumer?.kind === 'css-loader' ? -consumer.distance : 0,
  );
  const isTooEarly = between.some(({ path }) => preprocessorOf(path) || isVueLoader(path));
  const isTooLate = loadersBefore(context).some(({ path }) => isCssLoader(path));
  if (consumer && !isTooEarly && !isTooLate) return;
  throw userError(
    `${name} needs compiled CSS. Put it directly on the right of css-loader in \`use\`.`,
  );
}

/**
 * vue-loader 17.4's templateLoader.js compiles the syntax tree that vue-loader last made in its own
 * process, or else that of the file on disk. So it misses what we change in a worker.
 */
export function requireTemplateLoaderHere(context: Context, { block }: Usage): void {
  const isSplit =
    inWorker(context) && !loadersAfter(context).some(({ path }) => isVueTemplateCompiler(path));
  if (!isSplit || !vueOf(context).reusesTemplateTree) return;
  report(context, [
    errorAt(
      block,
      "the template's classes cannot be compiled, as thread-loader runs between cls-loader and Vue's template compiler",
      'Use VueStyleKitPlugin, or take thread-loader out of the rule for `.vue` files.',
    ),
  ]);
}
