<script setup>
import { computed, ref } from 'vue';

const on = ref(false);
const tone = computed(() => (on.value ? 'blue' : 'green'));
</script>

<template>
  <button class="ui-button" cls="toggle" :cls="{ on }" @click="on = !on">Switch</button>
</template>

<style module lang="scss">
@use './styles/toggle';
</style>
