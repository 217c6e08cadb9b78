import { createApp } from 'vue';
import { createRouter, createWebHashHistory } from 'vue-router';
import App from './App.vue';
import routes from './routes.js';
// After the app's own styles, so that only the layers let the app win.
import 'element-plus/dist/index.css';

createApp(App)
  .use(createRouter({ history: createWebHashHistory(), routes }))
  .mount(document.body.appendChild(document.createElement('div')));
