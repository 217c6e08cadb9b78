<script setup>
defineProps({ tone: { type: String, default: 'gray' } });
</script>

<template>
  <mark class="kit-toned" cls="badge"><slot /></mark>
</template>

<style src="./tone.css"></style>

<style module>
.badge {
  padding: 2px 8px;
  font-size: 12px;
  border-radius: 999px;
}
</style>
