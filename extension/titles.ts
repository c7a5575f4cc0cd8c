/** The toolbar button's title in each state of a page, the most telling first. */
export const TITLES = {
  recording: 'Runescope: this page is recording',
  paused: 'Runescope: recording is paused',
  fault: 'Runescope: recording has stopped after a fault',
  unsupported: 'Runescope: this version of Svelte is not supported',
  none: 'Runescope',
};
