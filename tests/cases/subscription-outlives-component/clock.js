import { writable } from 'svelte/store';

export const clock = writable(0);
