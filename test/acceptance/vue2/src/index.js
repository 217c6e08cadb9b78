import Vue from 'vue';
import VueRouter from 'vue-router';
import App from './App.vue';
import routes from './routes.js';
// After the app's own styles, so that only the layers let the app win.
import 'element-ui/lib/theme-chalk/index.css';

Vue.use(VueRouter);
new Vue({ router: new VueRouter({ routes }), render: (h) => h(App) }).$mount(
  document.body.appendChild(document.createElement('div')),
);
