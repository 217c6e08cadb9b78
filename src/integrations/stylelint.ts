import {
  editRuleSettings,
  type LintResult,
  type Settings,
} from '../workarounds/stylelint-rule-settings';

const NAME = 'vue-style-kit/allow-bindings';
const FUNCTION = /^v-bind(?:-m)?$/i;
const CALL = /v-bind(?:-m)?\(/i;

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

const allowBindings = () => (_: unknown, result: LintResult) =>
  editRuleSettings(result, EXCEPTIONS);

const config: { plugins: object[]; rules: Record<string, true> } = {
  plugins: [
    { ruleName: NAME, rule: Object.assign(allowBindings, { ruleName: NAME, messages: {} }) },
  ],
  rules: { [NAME]: true },
};

export default config;
