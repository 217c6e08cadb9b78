import { createApp } from 'vue';
import { createRouter, createWebHashHistory } from 'vue-router';
import App from './App.vue';
import './styles/reset.css';
import PlansView from './views/PlansView.vue';
// Last on purpose: its layer decides who wins, and not its place in the bundle.
import 'element-plus/dist/index.css';

const router = createRouter({
  history: createWebHashHistory(),
  routes: [
    { path: '/', component: PlansView },
    { path: '/growth', component: () => import('./views/GrowthView.vue') },
    { path: '/:unknown(.*)*', redirect: '/' },
  ],
});

createApp(App).use(router).mount('#app');
