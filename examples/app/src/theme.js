import { ref } from 'vue';

export const accent = ref('#0f766e');
