<script setup>
defineProps({ tone: { type: String, default: 'navy' }, wide: Boolean });
</script>

<template>
  <button class="kit-toned" cls="button" :cls="{ wide }"><slot /></button>
</template>

<style src="./tone.css"></style>

<style module>
.button {
  padding: 8px 18px;
  font: inherit;
  border: 0;
  border-radius: 8px;
}

.wide {
  width: 100%;
}
</style>
