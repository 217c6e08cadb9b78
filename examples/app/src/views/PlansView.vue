<script setup>
import PlanCard from '../components/PlanCard.vue';
import { chosenPlan } from '../plan.js';

const plans = [
  { name: 'Windowsill', price: 6, about: 'Three herbs a month, in their pots.' },
  { name: 'Balcony', price: 14, about: 'Eight plants, picked for your light.' },
  { name: 'Garden', price: 29, about: 'A bed of vegetables for each season.' },
];
</script>

<template>
  <h1>Pick a plan</h1>
  <div cls="plans">
    <PlanCard
      v-for="plan in plans"
      :key="plan.name"
      v-bind="plan"
      :chosen="plan.name === chosenPlan"
      @choose="chosenPlan = plan.name"
    />
  </div>
</template>

<style module>
.plans {
  display: grid;
  grid-template-columns: repeat(auto-fit, minmax(220px, 1fr));
  gap: 20px;
}
</style>
