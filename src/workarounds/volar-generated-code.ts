// Volar lets a plugin edit the TypeScript that it generates for a template, but documents neither
// the names in that code nor how pieces of it are joined into one mapping.
// https://github.com/vuejs/language-tools/blob/master/packages/language-core/lib/virtualCode/embeddedCodes.ts
// Guarded by: test/integrations/volar.test.ts, test/integrations/editor.test.ts

/** The variable through which the generated code reads `$style` and the rest of the instance. */
export const TEMPLATE_CONTEXT = '__VLS_ctx';

/** Segments that share the returned features form one mapping, so a range can span several of them. */
export const asOneMapping = (features: object): Record<string, unknown> => ({
  ...features,
  __combineToken: Symbol(),
});
