import * as v from 'valibot';

// Chromium reorders and adds to a command line, so this goes through the environment.
const VARIABLE = 'RUNESCOPE_DESKTOP';

const schema = v.object({
  port: v.optional(v.number()),
  host: v.optional(v.string()),
  token: v.optional(v.string()),
  /** The absolute path of a trace to show. */
  trace: v.optional(v.string()),
  /** Where the window keeps its settings. One window runs for each such folder. */
  folder: v.optional(v.string()),
});

/** What the command line asks of the window. */
export type Launch = v.InferOutput<typeof schema>;

export function launchEnvironment(launch: Launch): NodeJS.ProcessEnv {
  // An editor's tasks may have the first set, which makes Electron a plain Node.
  return { ...process.env, ELECTRON_RUN_AS_NODE: undefined, [VARIABLE]: JSON.stringify(launch) };
}

/** What this process was launched with. */
export function ownLaunch(): Launch {
  return launchOf(JSON.parse(process.env[VARIABLE] ?? '{}'));
}

/** A second instance may be of another release, so what cannot be read asks for nothing. */
export function launchOf(data: unknown): Launch {
  return v.parse(v.fallback(schema, {}), data);
}
