import { closedObject, flag, listOf, pattern, severity, text } from '../diagnostics/schema';

export const pollutionSchema = closedObject({
  enable: flag,
  projectRoot: text,
  suffixes: listOf(text),
  immutables: closedObject({
    libs: listOf(text),
    selectors: listOf(pattern),
    excludeSelectors: listOf(pattern),
  }),
  excludeRules: listOf(pattern),
  includeRules: listOf(pattern),
  severity: { enum: ['error', 'warning'] },
  collisions: severity,
  bareSelectors: severity,
});
