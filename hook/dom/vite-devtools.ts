/** The custom element that holds all of Vite DevTools in a page. */
const DOCK = 'devframes-dock-embedded';

/**
 * Whether this is the dock of Vite DevTools, whose events are no input to the app. They have to reach
 * the dock, so they cannot be stopped at the window as the overlay's are.
 */
export function isDevTools(target: EventTarget | null): boolean {
  return target instanceof Element && target.localName === DOCK;
}
