import { build, heads } from '../../support/build';
import { bundlers } from '../../support/config';
import { mountAll } from '../../support/project';

const sfc = (script, style) => `${script}<template><p /></template>\n${style}`;

it.each(bundlers)('%s warns of a name that no importer of the file has', async (bundler) => {
  const style = `<style scoped lang="scss">@use './shared';</style>`;
  const files = mountAll({
    'src/A.vue': sfc(`<script setup>const myTone = 'red'</script>`, style),
    'src/B.vue': sfc(`<script setup>const size = 1</script>`, style),
    'src/_shared.scss': `p {\n  color: v-bind-m(mytone);\n  order: v-bind-m('Math.abs(size)');\n}`,
    'src/Own.vue': sfc(
      `<script>export default { data: () => ({ myTone: 'red' }) }</script>`,
      '<style>p { color: v-bind-m(mytone) }</style>',
    ),
    'src/Mixed.vue': sfc(
      '<script>export default { mixins: [window.themed] }</script>',
      '<style>p { color: v-bind-m(fromMixin) }</style>',
    ),
  });
  const { errors, warnings } = await build({ bundler, files });
  expect([errors, heads(warnings)]).toEqual([
    [],
    ['src/Own.vue:2:19', 'src/_shared.scss:2:10'].map(
      (place) =>
        `${place} \`v-bind-m(mytone)\` is never set: no component that uses it has \`mytone\``,
    ),
  ]);
  expect(warnings[0]).toContain('Did you mean `myTone`?');
});
