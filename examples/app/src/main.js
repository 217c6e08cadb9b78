import { createApp } from 'vue';
import { createRouter, createWebHashHistory } from 'vue-router';
import App from './App.vue';
import './styles/base.css';
import Plans from './views/Plans.vue';
// Last on purpose: its layer decides who wins, and not its place in the bundle.
import 'element-plus/dist/index.css';

const router = createRouter({
  history: createWebHashHistory(),
  routes: [
    { path: '/', component: Plans },
    { path: '/growth', component: () => import('./views/Growth.vue') },
  ],
});

createApp(App).use(router).mount('#app');
