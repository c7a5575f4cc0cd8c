import { derived, writable } from 'svelte/store';

export const RATES = { USD: 1, EUR: 0.9, GBP: 0.8 };

export const currency = writable<keyof typeof RATES>('USD');

/** Writes an amount of dollars in the chosen currency. */
export const money = derived(currency, (code) => {
  const format = new Intl.NumberFormat('en', { style: 'currency', currency: code });
  return (dollars: number) => format.format(dollars * RATES[code]);
});
