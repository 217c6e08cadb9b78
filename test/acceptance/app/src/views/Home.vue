<script setup>
import cards from '../cards/index.js';
import Picker from '../components/Picker.vue';
import Plain from '../components/Plain.vue';
</script>

<template>
  <section>
    <component :is="card" v-for="(card, index) in cards" :key="index" />
    <Plain />
    <Picker />
  </section>
</template>
