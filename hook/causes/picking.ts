import { singleton } from '../svelte/internals.ts';

/** While the user picks an element, their input is for the panel, and is no interaction with the app. */
export function picking(): { isOn: boolean } {
  return singleton('runescope.picking', () => ({ isOn: false }));
}
