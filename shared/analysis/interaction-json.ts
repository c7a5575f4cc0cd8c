import { runAtOnce } from '../model/slices.ts';
import type { Trace } from '../model/trace.ts';
import type { Interaction, Location } from '../model/types.ts';
import {
  interactionRefJson,
  requestJson,
  type InteractionRefJson,
  type RequestJson,
} from './chain-json.ts';
import { interactionsUntil, storyOf, type StoryOptions } from './interactions.ts';
import { writeJson, type WriteJson } from './json.ts';
import { changeJson, type ChangeJson } from './page-changes.ts';
import { scriptTimeOf } from './script-time.ts';
import { stepJson, type StepJson } from './step-json.ts';
import { mapped, type Streamed } from './streamed.ts';

export interface InteractionJson extends Omit<InteractionRefJson, 'location'> {
  /** Like `<button#save>`, for an event. */
  target: string | null;
  /** For a listener, an observer or a timer: the line that set it up, and the interaction that ran that. */
  location: Location | null;
  startedBy: InteractionRefJson | null;
  /** When it began, in milliseconds since recording did. */
  start: number;
  /** From then to the last thing that it did. */
  milliseconds: number;
  scriptMilliseconds: number;
  /** By component or module, longest first. `null` is code with no position, such as Svelte's own. */
  script: { component: string | null; file: string | null; milliseconds: number }[];
  /** From its input to the next paint, if the browser said. */
  paintMilliseconds: number | null;
  /** Set if its middle was dropped. The counts and lists are then only of the rest. */
  partlyDropped?: true;
  runs: number;
  /** The runs that gave the same result, or are known to have left the page as it was. */
  runsForNothing: number;
  writes: WriteJson[];
  requests: RequestJson[];
  /** What SvelteKit did. A load is among the `loads` of its navigation or invalidation. */
  steps: StepJson[];
  changes: ChangeJson[];
}

export function interactionsJson(trace: Trace, options: StoryOptions = {}): InteractionJson[] {
  return interactionsUntil(trace, options.at).map((one) => {
    const json = interactionJson(trace, one, options);
    const { script, writes, requests, steps, changes } = json;
    return {
      ...json,
      script: [...script],
      writes: [...writes],
      requests: [...requests],
      steps: [...steps],
      changes: [...changes],
    };
  });
}

export function interactionJson(
  trace: Trace,
  interaction: Interaction,
  options: StoryOptions,
): Streamed<InteractionJson> {
  const { at = Infinity } = options;
  const story = runAtOnce(storyOf(trace, interaction, options));
  const { target, site, startedBy, time, paint } = interaction;
  return {
    ...interactionRefJson(interaction),
    target: target ?? null,
    location: site?.location ?? null,
    startedBy: startedBy ? interactionRefJson(startedBy.interaction) : null,
    start: time / 1000,
    milliseconds: story.duration / 1000,
    scriptMilliseconds: story.scriptDuration / 1000,
    script: scriptTimeOf(story.stretches).map((part) => ({
      component: part.name ?? null,
      file: part.site?.location.file ?? null,
      milliseconds: part.microseconds / 1000,
    })),
    paintMilliseconds: paint === undefined ? null : paint / 1000,
    ...(interaction.gaps && { partlyDropped: true }),
    runs: story.runs,
    runsForNothing: story.runsForNothing,
    writes: mapped(story.writes, (write) => writeJson(write, at)),
    requests: story.requests.map((request) => requestJson(request, at)),
    steps: story.steps.map((step) => stepJson(trace, step, at)),
    changes: mapped(story.changes, changeJson),
  };
}
