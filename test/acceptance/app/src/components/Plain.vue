<script setup>
import { tone } from '../theme.js';

// Vue 2.7 drops an import that only the styles use.
const color = tone;
</script>

<template>
  <p id="plain">Vue's own binding, in a component with no sugar</p>
</template>

<style scoped lang="scss">
@use '../styles/spacing';

p {
  margin: spacing.$gap;
  color: v-bind(color);
}
</style>
