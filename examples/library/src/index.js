export { default as KitBadge } from './KitBadge.vue';
export { default as KitButton } from './KitButton.vue';
export { default as KitNotice } from './KitNotice.vue';
