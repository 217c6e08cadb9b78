import { clsSchema } from './cls/schema';
import { cssVarsSchema } from './css-vars/schema';
import { closedObject, flag } from './diagnostics/schema';
import { layeringSchema } from './layering/schema';
import { librarySchema } from './library/schema';
import { pollutionSchema } from './pollution/schema';

const off = { enum: [false] };

export const optionsSchema = closedObject({
  cls: { anyOf: [flag, clsSchema] },
  cssVars: { anyOf: [flag, cssVarsSchema] },
  layering: { anyOf: [off, layeringSchema] },
  pollution: { anyOf: [off, pollutionSchema] },
  library: { anyOf: [flag, librarySchema] },
});
