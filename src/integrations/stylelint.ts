const NAME = 'vue-style-kit/allow-bindings';
const FUNCTION = /^v-bind(?:-m)?$/i;
const CALL = /v-bind(?:-m)?\(/i;

type Settings = Record<string, unknown>;

const adding = (name: string, pattern: RegExp) => (settings: Settings) => ({
  ...settings,
  [name]: [...new Set([settings[name] ?? [], pattern].flat())],
});

/** For each rule that would misread a binding, the change to its settings. */
const EXCEPTIONS: Record<string, (settings: Settings) => Settings> = {
  'function-no-unknown': adding('ignoreFunctions', FUNCTION),
  'value-keyword-case': adding('ignoreFunctions', FUNCTION),
  'length-zero-no-unit': adding('ignoreFunctions', FUNCTION),
  'font-family-no-missing-generic-family-keyword': adding('ignoreFontFamilies', CALL),
  'declaration-property-value-no-unknown': (settings) => ({
    ...settings,
    ignoreProperties: adding('/^.+$/', CALL)((settings.ignoreProperties ?? {}) as Settings),
  }),
};

interface Result {
  stylelint: { config?: { rules?: Record<string, [unknown, Settings?] | null> } };
}

/**
 * Adds the exceptions to those rules that are on. Setting the rules in this config would turn them
 * on for SCSS, and drop the user's own settings. Stylelint 17.16 runs a plugin's rules first, and
 * reads the settings of each later rule only when its turn comes.
 * https://github.com/stylelint/stylelint/blob/main/lib/lintPostcssResult.mjs
 */
const allowBindings = () => (_: unknown, result: Result) => {
  const { rules = {} } = result.stylelint.config ?? {};
  for (const [name, withException] of Object.entries(EXCEPTIONS)) {
    const settings = rules[name];
    if (settings) rules[name] = [settings[0], withException(settings[1] ?? {})];
  }
};

const config: { plugins: object[]; rules: Record<string, true> } = {
  plugins: [
    { ruleName: NAME, rule: Object.assign(allowBindings, { ruleName: NAME, messages: {} }) },
  ],
  rules: { [NAME]: true },
};

export default config;
