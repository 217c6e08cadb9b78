import { detectPreprocessor, isCssLoader, isVueLoader } from '../../bundler/config/loaders';
import { findCssHandler } from '../../bundler/request/css-handler';
import { type Context, loadersAfter, loadersBefore } from '../../bundler/request/context';
import { getMessage, userError } from '../../diagnostics/finding';
import { type Schema, validate } from '../../diagnostics/schema';
import { parseQuery } from '../../sfc/query';

const valid = new WeakSet<object>();

/**
 * Returns the validated options of a loader that the user put in `module.rules`. Rspack ignores a
 * schema given to `getOptions`, so we validate them here.
 */
export function checkedOptions<Options extends object>(
  context: Context<Options>,
  schema: Schema,
  name: string,
): Options {
  const options = context.getOptions();
  if (!valid.has(options)) {
    try {
      validate(schema, options, `vue-style-kit/${name}`);
    } catch (error) {
      throw userError(getMessage(error));
    }
  }
  valid.add(options);
  return options;
}

export function requireSfcPlace(context: Context, name: string): void {
  const isRight = loadersAfter(context).some(({ path }) => isVueLoader(path));
  if (isRight || parseQuery(context.resourceQuery).external) return;
  throw userError(
    `${name} needs the text of an SFC. Put it on the right of vue-loader in \`use\`.`,
  );
}

export function requireStylesheetPlace(context: Context, name: string): void {
  const handler = findCssHandler(context);
  const between = loadersAfter(context).slice(
    handler?.kind === 'css-loader' ? -handler.distance : 0,
  );
  const isTooEarly = between.some(({ path }) => detectPreprocessor(path) || isVueLoader(path));
  const isTooLate = loadersBefore(context).some(({ path }) => isCssLoader(path));
  if (handler && !isTooEarly && !isTooLate) return;
  throw userError(
    `${name} needs compiled CSS. Put it directly on the right of css-loader in \`use\`.`,
  );
}
