<script setup>
import { ElCard } from 'element-plus';
import GrowthMeter from '../components/GrowthMeter.vue';

const plants = { Basil: 82, Thyme: 45, Tomato: 64, Rocket: 100 };
</script>

<template>
  <h1>How they grow</h1>
  <ElCard cls="card">
    <div v-for="(grown, name) in plants" :key="name" cls="row">
      <span>{{ name }}</span>
      <GrowthMeter :percent="grown" />
    </div>
  </ElCard>
</template>

<style module>
.card {
  border-radius: 14px;
}

.row {
  display: grid;
  grid-template-columns: 90px 1fr;
  align-items: center;
  margin: 10px 0;
}
</style>
