<script setup>
import KitButton from './KitButton.vue';

defineEmits(['close']);
</script>

<template>
  <aside cls="notice">
    <img cls="dot" src="./dot.svg" alt="" />
    <p cls="text"><slot /></p>
    <KitButton cls="close" @click="$emit('close')">Close</KitButton>
  </aside>
</template>

<style module>
.notice {
  display: flex;
  align-items: center;
  padding: 4px 16px;
  font-family: system-ui, sans-serif;
  background: #f0fdfa;
  border-radius: 12px;
}

.dot {
  margin-inline-end: 16px;
}

.text {
  flex: 1;
}

.close {
  border-radius: 999px;
}
</style>
