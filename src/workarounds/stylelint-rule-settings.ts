// A shared Stylelint config cannot add an exception to a rule: setting the rule would turn it on,
// also for SCSS, and drop the user's own settings. Stylelint 17.16 runs a plugin's rules first, and
// reads each later rule's settings only when its turn comes, so our rule edits them in between.
// https://github.com/stylelint/stylelint/blob/main/lib/lintPostcssResult.mjs
// Guarded by: test/integrations/linters.test.ts

/** A rule's secondary options, such as `{ ignoreFunctions: ['v-bind'] }`. */
export type Settings = Record<string, unknown>;

export interface LintResult {
  stylelint: { config?: { rules?: Record<string, [unknown, Settings?] | null> } };
}

/** Applies `edits`, by the rule's name, to those rules that are on for the current file. */
export function editRuleSettings(
  result: LintResult,
  edits: Record<string, (settings: Settings) => Settings>,
): void {
  const { rules = {} } = result.stylelint.config ?? {};
  for (const [name, edit] of Object.entries(edits)) {
    const settings = rules[name];
    if (settings) rules[name] = [settings[0], edit(settings[1] ?? {})];
  }
}
