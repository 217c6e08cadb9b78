import type { Context } from '../../bundler/context';
import { messageOf, userError } from '../../diagnostics/finding';
import { type Schema, validate } from '../../diagnostics/schema';

const valid = new WeakSet<object>();

/** The options of a loader placed by hand. Rspack ignores a schema given to `getOptions`. */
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
      throw userError(messageOf(error));
    }
  }
  valid.add(options);
  return options;
}
