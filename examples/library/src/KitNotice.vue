<script setup>
import KitButton from './KitButton.vue';

defineEmits(['close']);
</script>

<template>
  <aside cls="notice">
    <p><slot /></p>
    <KitButton cls="close" @click="$emit('close')">Close</KitButton>
  </aside>
</template>

<style module>
.notice {
  display: flex;
  align-items: center;
  justify-content: space-between;
  padding: 4px 16px 4px 48px;
  font-family: system-ui, sans-serif;
  background: #f0fdfa url('./dot.svg') 18px center no-repeat;
  border-radius: 12px;
}

.close {
  border-radius: 999px;
}
</style>
