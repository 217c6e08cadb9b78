import { createApp } from 'vue';
import App from './App.vue';
import '../vendor/ui.css';

createApp(App).mount('#app');
