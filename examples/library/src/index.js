import KitBadge from './KitBadge.vue';
import KitButton from './KitButton.vue';
import KitNotice from './KitNotice.vue';

export { KitBadge, KitButton, KitNotice };

/** @param {import('vue').App} app */
export function install(app) {
  for (const [name, component] of Object.entries({ KitBadge, KitButton, KitNotice })) {
    app.component(name, component);
  }
}

export default { install };
