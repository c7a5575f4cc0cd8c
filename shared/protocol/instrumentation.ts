/** What the instrumented build and the hook agree on. Both always come from one release. */

export interface HookOptions {
  runescope: string;
  svelte: string;
  /** The WebSocket address of each relay, whole or relative to the dev server. */
  relays: string[];
  /** The dev server's path that opens a file in the editor, for the `open-in-editor` command. */
  editor: string | null;
  /** The dev server's path of the panel, if the page is to have a button that opens it. */
  overlay: string | null;
  /** The most bytes of the trace to keep. */
  bufferSize: number;
  paused: boolean;
  /** Library code is recorded as fully as the app's own. */
  recordAll: boolean;
  disabledRules: string[];
  /** What this version of Svelte cannot give, in plain words. */
  limits: string[];
  /** Seams that this version of Svelte lacks. If there are any, it is not patched. */
  missing: string[];
}

/** The cursor is `globalThis[Symbol.for(CURSOR_KEY)]`. Whoever needs it first creates it. */
export const CURSOR_KEY = 'runescope.cursor';

/**
 * Where the app is in its source. Instrumented modules move the cursor as they run. It is plain
 * data, so that they also work where there is no hook, as in a worker.
 */
export interface Cursor {
  /** The innermost site that is being evaluated, or 0. */
  site: number;
  /** The outermost one, since the current run or task began. */
  origin: number;
  /** While an error is on its way out, the site at which it was thrown, if that has been left. */
  thrown?: number;
  /** Whether a microtask is due to clear `site`, after a throw that no `finally` of ours has seen. */
  clearing: boolean;
  /** The next free site id. */
  next: number;
  /** Modules that have started since the hook last looked: a base and a `SourceModule` as JSON. */
  modules: [base: number, json: string][];
  /** Names a new signal or proxy. For a class field, `owner` is the instance. */
  declare?: (value: unknown, site: number, owner?: object) => void;
  /** Says that work is being put off at a site, as by a timer or an `await` of this value. */
  defer?: (site: number, value: unknown) => void;
  /** Comes before a statement that can change an object in place, once for each `turn`. */
  changing?: (site: number) => void;
  turn?: number;
  /** Is given an object that the code at a site is about to change or read, or has made. */
  handed?: (site: number, value: unknown, use: ObjectUse) => void;
  /** By name, what the hook does with a value that added code tells it of. */
  told?: Record<string, ((site: number, value: unknown) => void) | undefined>;
  /** Stops the debugger. It is in one of the app's modules, as DevTools skips library code. */
  pause?: () => void;
}

/** One site hands over at most this many objects in a turn, so that a hot loop stays fast. */
export const MAX_HANDED = 1000;

export type ObjectUse =
  /** A statement is about to change the value, or what `way` leads to. */
  | {
      does: 'assigns' | 'calls';
      /** The keys from the value to the object. Null is for one that only running the code can tell. */
      way?: unknown[];
      /** The property that it assigns, if the code spells that out. */
      key?: string;
      /** It makes the change after an `await`. */
      waits?: true;
    }
  /** The statement has followed its `way`. */
  | { does: 'arrives' }
  /** It reads a variable or a field that is no signal. `isOwn` is for the `this` of a method. */
  | { does: 'reads'; isOwn?: true }
  /** It is the first value of such a variable, or of a field of `owner`. */
  | { does: 'declares'; owner?: object };

/** The property under which a function that the compiler made carries its site. */
export const SITE_PROPERTY = '__runescopeSite';
