import { closedObject, flag, listOf, oneOrMany, pattern, text } from '../diagnostics/schema';

export const cssVarsSchema = closedObject({
  include: oneOrMany(pattern),
  exclude: oneOrMany(pattern),
  rootDir: text,
  alias: { type: 'object', additionalProperties: text },
  includeCompile: listOf(text),
  server: flag,
});
