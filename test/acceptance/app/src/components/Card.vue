<script setup>
import { tone } from '../theme.js';
</script>

<template>
  <p class="card" cls="frame">Card</p>
</template>

<style module lang="scss">
@use '../styles/spacing';

.frame {
  padding: spacing.$gap;
}
</style>

<style scoped lang="scss">
@use '../styles/card';
</style>
