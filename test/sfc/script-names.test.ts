import { loadVueCompiler } from '../../src/sfc/compiler';
import { scriptWords, writesAllNames } from '../../src/sfc/script-names';

const vue = loadVueCompiler(__dirname);
const parse = (kind, code) => vue.parseSfc(`<script ${kind} lang="ts">${code}</script>`);

it.each([
  ['setup', 'const { a } = useTheme()', true],
  ['setup', `defineProps(['a'])`, true],
  ['setup', 'defineProps<{ a: string }>()', true],
  ['setup', 'interface Props { a: string }; defineProps<Props>()', true],
  ['setup', 'interface Props extends Base {}; defineProps<Props>()', false],
  ['setup', `import type { Props } from './a'; defineProps<Props>()`, false],
  ['setup', 'defineProps(sharedProps)', false],
  ['setup', 'defineProps({ ...sharedProps })', false],
  ['setup', 'defineOptions({ mixins: [themed] })', false],
  ['', 'export default defineComponent({ setup() { return { a: 1 } } })', true],
  ['', 'export default { setup() { return useTheme() } }', false],
  ['', 'export default { computed: { ...mapState(names) } }', false],
  ['', 'export default { extends: Base }', false],
  ['', 'export default wrap({})', false],
  ['', `export { default } from './a'`, false],
  ['', 'export default {', false],
])('<script %s>%s shows all its names: %s', (kind, code, expected) => {
  expect(writesAllNames(parse(kind, code), vue)).toBe(expected);
});

it('counts a hyphenated prop and a model as the names that Vue gives them', () => {
  const words = scriptWords(parse('setup', `defineProps(['my-tone']); defineModel()`));
  expect([words.has('myTone'), words.has('modelValue')]).toEqual([true, true]);
});
