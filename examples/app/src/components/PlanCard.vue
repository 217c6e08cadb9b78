<script setup>
import { ElButton, ElCard } from 'element-plus';
import { accent } from '../theme.js';

defineProps({ name: String, price: Number, about: String, chosen: Boolean });
defineEmits(['choose']);
</script>

<template>
  <ElCard cls="card" :shadow="chosen ? 'always' : 'never'">
    <h2 cls="name">{{ name }}</h2>
    <p cls="price">€{{ price }}<small cls="quiet"> a month</small></p>
    <p cls="quiet">{{ about }}</p>
    <ElButton size="large" cls="action" :cls="{ chosen }" @click="$emit('choose')">
      {{ chosen ? 'Your plan' : 'Choose' }}
    </ElButton>
  </ElCard>
</template>

<style module lang="scss">
@use '../styles/accent';

.card {
  border-radius: 14px;
}

.name {
  margin: 0;
  font-size: 17px;
}

.price {
  margin: 12px 0;
  font-size: 36px;
  font-weight: 700;

  @include accent.text;
}

.quiet {
  font-size: 14px;
  font-weight: 400;
  color: #6b7280;
}

// One class beats Element Plus's `.el-button--large` and `.el-button:hover`.
.action {
  width: 100%;
  margin-top: 12px;
  border-radius: 999px;

  @include accent.text;
}

.chosen {
  @include accent.fill;
}
</style>
