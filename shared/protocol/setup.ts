/** What the Vite plugin tells `runescope doctor`, as its `api.runescope()`. */
export interface Setup {
  includeInBuild: boolean;
  paused: boolean;
  panelPath: string;
  /** Seams that the project's Svelte lacks. If there are any, it is not patched. */
  missing: string[];
  /** What the project's Svelte cannot give, in plain words. */
  limits: string[];
}
