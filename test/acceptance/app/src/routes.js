import Home from './views/Home.vue';

export default [
  { path: '/', component: Home },
  { path: '/lazy', component: () => import('./views/Lazy.vue') },
];
