import { ref } from 'vue';

export const tone = ref('green');
