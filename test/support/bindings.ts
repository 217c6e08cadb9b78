/** Fixtures whose `tone` is green at first, and which a test can change through `window.tone`. */
export const STORE = `import { ref } from 'vue'; export const tone = (window.tone = ref('green'));`;
export const SCRIPT = `<script setup>import { tone } from '@/store.js'</script>`;
export const sfc = (id, style, script = SCRIPT) =>
  `${script}<template><p id="${id}" class="${id}" /></template>\n${style}`;
export const rule = (id, value = 'v-bind-m(tone)') => `.${id} { color: ${value} }`;
