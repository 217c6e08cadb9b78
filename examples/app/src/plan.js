import { ref } from 'vue';

// Outside the view, so that the choice outlasts a visit to another route.
export const chosenPlan = ref('Balcony');
