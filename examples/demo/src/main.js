import { mount } from 'svelte';
import App from './App.svelte';

window.app = mount(App, { target: document.getElementById('app') });
