import type { Cursor } from '../../shared/protocol/instrumentation.ts';
import type { Contexts } from '../causes/contexts.ts';
import { sharedContexts } from '../causes/index.ts';
import { Mutations } from '../mutations/index.ts';
import { Graph } from '../recording/graph.ts';
import { idleScheduler } from '../recording/idle.ts';
import type { Recorder } from '../recording/recorder.ts';
import { RootEffects } from '../svelte/effect-trees.ts';
import { Frames } from '../svelte/frames.ts';
import { defaultLive, type Constants, type Live } from '../svelte/internals.ts';
import { ClassFields } from '../values/class-fields.ts';
import { PackageValues } from '../values/package-values.ts';
import { Previewer } from '../values/preview.ts';

/** What the probes in one copy of Svelte share. All copies have the same recorder and cursor. */
export interface Runtime {
  readonly recorder: Recorder;
  readonly cursor: Cursor;
  readonly constants: Constants;
  readonly live: Live;
  readonly frames: Frames;
  readonly roots: RootEffects;
  readonly previewer: Previewer;
  readonly packages: PackageValues;
  readonly mutations: Mutations;
  readonly graph: Graph;
  readonly contexts: Contexts;
  /** Records `Idle` once the running script and Svelte's flush are over. */
  readonly idleSoon: () => void;
}

export function createRuntime(recorder: Recorder, constants: Constants): Runtime {
  const { cursor, sites } = recorder;
  const live = defaultLive();
  const frames = new Frames(cursor);
  const roots = new RootEffects();
  const previewer = new Previewer(constants, new ClassFields((site) => sites.name(site)));
  const packages = new PackageValues(recorder, previewer, constants);
  const mutations = new Mutations({ recorder, constants, frames, previewer, packages });
  const graph = new Graph({ recorder, constants, live, frames, previewer, packages, mutations });
  const contexts = sharedContexts(recorder);
  contexts.copies.push(frames);
  const idleSoon = idleScheduler(recorder, frames);
  return {
    recorder,
    cursor,
    constants,
    live,
    frames,
    roots,
    previewer,
    packages,
    mutations,
    graph,
    contexts,
    idleSoon,
  };
}
