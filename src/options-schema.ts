import { checksSchema } from './checks';
import { clsSchema } from './cls/options';
import { cssVarsSchema } from './css-vars/options';
import { userError } from './diagnostics/finding';
import { closedObject, flag, text, validate } from './diagnostics/schema';
import { layeringSchema } from './layering/options';
import { librarySchema } from './library/options';
import { POLLUTION_EXAMPLE, pollutionSchema } from './pollution/options';

const off = { enum: [false] };

/** The one schema of the options. The build also compiles it to dist/are-options-valid.js. */
export const optionsSchema = closedObject({
  cls: { anyOf: [flag, clsSchema] },
  cssVars: { anyOf: [flag, cssVarsSchema] },
  layering: { anyOf: [flag, layeringSchema] },
  pollution: { anyOf: [off, pollutionSchema] },
  library: { anyOf: [flag, librarySchema] },
  checks: { anyOf: [flag, checksSchema] },
  baseline: text,
  report: { anyOf: [flag, text] },
});

/** Throws an error that names each unknown or wrong option. */
export function explainInvalidOptions(options: object): void {
  // The schema's message would not say what to write in place of `true`.
  if ((options as Record<string, unknown> | null)?.pollution === true) {
    throw userError(
      `options.pollution cannot be \`true\`, as it has no defaults.\n\nWrite \`${POLLUTION_EXAMPLE}\`.`,
    );
  }
  validate(optionsSchema, options, 'VueStyleKitPlugin');
}
