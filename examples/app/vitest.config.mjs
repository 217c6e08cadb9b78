import vue from '@vitejs/plugin-vue';
import kit from 'vue-style-kit/vitest';

export default {
  plugins: [kit(), vue()],
  test: { dir: 'test', globals: true, environment: 'jsdom' },
};
