<script setup>
import { tone } from '../theme.js';
import { UiButton } from '../ui.js';
</script>

<template>
  <section id="lazy" class="card">
    <UiButton cls="square">Lazy</UiButton>
  </section>
</template>

<style module>
.square {
  border-radius: 0;
}
</style>

<style lang="scss">
@use '../styles/card';
</style>
