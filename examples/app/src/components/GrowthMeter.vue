<script setup>
import { accent } from '../theme.js';

defineProps({ percent: { type: Number, required: true } });
</script>

<template>
  <div cls="meter" :cls="{ ripe: percent === 100 }" :style="{ width: `${percent}%` }">
    {{ percent }}%
  </div>
</template>

<style module lang="scss">
@use '../styles/accent';

.meter {
  box-sizing: border-box;
  padding: 6px 14px;
  text-align: right;
  border-radius: 999px;

  @include accent.tint;
}

.ripe {
  @include accent.fill;
}
</style>
