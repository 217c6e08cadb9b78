<script setup>
import { ref } from 'vue';
import { tone } from './theme.js';
import { UiButton } from './ui.js';

const clicks = ref(0);

function paintBlue() {
  clicks.value++;
  tone.value = 'blue';
}
</script>

<template>
  <main>
    <UiButton id="paint" cls="round" :cls="{ pressed: clicks }" @click="paintBlue">
      {{ clicks }}
    </UiButton>
    <router-view />
  </main>
</template>

<style module>
.round {
  border-radius: 3gap;
}

.pressed {
  font-weight: 700;
}
</style>

<style lang="scss">
@use './styles/overrides';
</style>
