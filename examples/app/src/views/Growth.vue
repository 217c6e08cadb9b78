<script setup>
import { ElCard } from 'element-plus';
import { accent } from '../theme.js';

const plants = { Basil: 82, Thyme: 45, Tomato: 64, Rocket: 100 };
</script>

<template>
  <h1>How they grow</h1>
  <ElCard cls="card">
    <div v-for="(grown, name) in plants" :key="name" cls="row">
      <span>{{ name }}</span>
      <div :cls="['meter', grown === 100 && 'ripe']" :style="{ width: `${grown}%` }">
        {{ grown }}%
      </div>
    </div>
  </ElCard>
</template>

<style module lang="scss">
@use '../styles/accent';

.card {
  border-radius: 14px;
}

.row {
  display: grid;
  grid-template-columns: 90px 1fr;
  align-items: center;
  margin: 10px 0;
}

.meter {
  box-sizing: border-box;
  padding: 6px 14px;
  text-align: right;
  border-radius: 999px;
  @include accent.tint;
}

.ripe {
  @include accent.fill;
}
</style>
