import * as v from 'valibot';
import { RULE_NAMES } from '../../shared/findings/registry.ts';

export interface RunescopeOptions {
  /** Megabytes of events that the page keeps. Older ones fold into a checkpoint. Default 64. */
  bufferMegabytes?: number;
  /** The names of rules whose findings are not wanted. */
  disabledRules?: string[];
  /** Also instrument `vite build`, for a staging site. Never for production. Default false. */
  includeInBuild?: boolean;
  /** Observe SvelteKit's server loads and remote functions, in the dev server. Default true. */
  kitServer?: boolean;
  /** Folders and files of the project that count as libraries: paths from the root, or aliases. */
  libraries?: string[];
  /** Put a button in the page that opens the panel beside the app. Default false. */
  overlay?: boolean;
  /** Start with recording paused. Default false. */
  paused?: boolean;
  /** Record library code as fully as the app's own. Default false. */
  recordAll?: boolean;
  /** Also attach to `runescope serve`: true for its default address, or the one that it printed. */
  relay?: boolean | string;
  /** Have the panel fold away the `ui` folder that `components.json` names. Default true. */
  shadcn?: boolean;
}

const schema = v.strictObject({
  bufferMegabytes: v.optional(v.pipe(v.number(), v.gtValue(0), v.maxValue(400)), 64),
  disabledRules: v.optional(v.array(v.picklist(RULE_NAMES)), []),
  includeInBuild: v.optional(v.boolean(), false),
  kitServer: v.optional(v.boolean(), true),
  libraries: v.optional(v.array(v.pipe(v.string(), v.nonEmpty())), []),
  overlay: v.optional(v.boolean(), false),
  paused: v.optional(v.boolean(), false),
  recordAll: v.optional(v.boolean(), false),
  relay: v.optional(
    v.union([
      v.boolean(),
      v.pipe(
        v.string(),
        v.regex(/^https?:/),
        v.check((url) => URL.canParse(url)),
      ),
    ]),
    false,
  ),
  shadcn: v.optional(v.boolean(), true),
});

export type Options = v.InferOutput<typeof schema>;

const EXPECTED: Readonly<Record<string, string>> = {
  bufferMegabytes: 'a number above 0 and at most 400',
  disabledRules: 'a list of the names of rules',
  libraries: "a list of folders, such as ['src/lib/ui']",
  relay: 'true, false or an http or https address',
};

export function resolveOptions(options: RunescopeOptions = {}): Options {
  const result = v.safeParse(schema, options);
  if (result.success) return result.output;
  const [issue] = result.issues;
  const name = v.getDotPath(issue);
  if (name === null) throw new Error('[runescope] The options must be an object.');
  if (issue.expected === 'never') {
    const known = Object.keys(schema.entries).join(', ');
    throw new Error(`[runescope] There is no option "${name}". The options are ${known}.`);
  }
  if (name.startsWith('disabledRules.')) {
    const known = RULE_NAMES.join(', ');
    throw new Error(`[runescope] There is no rule ${issue.received}. The rules are ${known}.`);
  }
  if (name.startsWith('libraries.')) {
    const given = issue.input === '' ? '""' : issue.received;
    throw new Error(`[runescope] The option "libraries" must list folders, but has ${given}.`);
  }
  const expected =
    EXPECTED[name] ?? (issue.expected === 'boolean' ? 'true or false' : issue.expected);
  throw new Error(
    `[runescope] The option "${name}" must be ${expected}, but is ${issue.received}.`,
  );
}
