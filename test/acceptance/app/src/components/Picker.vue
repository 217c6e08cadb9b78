<script setup>
import { tone } from '../theme.js';
import { UiDatePicker } from '../ui.js';
</script>

<template>
  <UiDatePicker class="picker" />
</template>

<style>
@import '../styles/picker.css';
</style>
