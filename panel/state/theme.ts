import { effect, signal } from '@preact/signals';
import type { Host } from '../host.ts';
import type { View } from './view.ts';

/** Keeps the document and the view in the host's theme, or else the system's. */
export function followTheme(view: View, host: Host): void {
  const query = matchMedia('(prefers-color-scheme: dark)');
  const prefersDark = signal(query.matches);
  query.addEventListener('change', () => (prefersDark.value = query.matches));
  effect(() => {
    const theme = host.theme?.value ?? (prefersDark.value ? 'dark' : 'light');
    // The document goes first: the canvas reads its colours from there when the view changes.
    document.documentElement.dataset.theme = theme;
    view.theme.value = theme;
  });
}
