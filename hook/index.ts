import type { HookOptions } from '../shared/protocol/instrumentation.ts';
import { sharedPage } from './connection/page.ts';
import { installKit } from './kit/index.ts';
import { followFormFields } from './dom/form-fields.ts';
import { followInput } from './input/index.ts';
import { followFields } from './plain/fields.ts';
import { PlainVariables } from './plain/variables.ts';
import { ActionProbes } from './probes/actions.ts';
import { CauseProbes } from './probes/causes.ts';
import { watchCopies } from './probes/copies.ts';
import { CreationProbes } from './probes/creation.ts';
import { DeferralProbes } from './probes/deferrals.ts';
import { ErrorProbes } from './probes/errors.ts';
import { frequentProbes, type FrequentProbes } from './probes/frequent.ts';
import { HydrationProbes } from './probes/hydration.ts';
import { PageProbes } from './probes/page.ts';
import { PropProbes } from './probes/props.ts';
import { ReadProbes } from './probes/reads.ts';
import { ResourceProbes } from './probes/resources.ts';
import { RestartProbes } from './probes/restarts.ts';
import { RowOrderProbes } from './probes/row-order.ts';
import { RunProbes } from './probes/runs.ts';
import { createRuntime } from './probes/runtime.ts';
import { UpdateProbes } from './probes/updates.ts';
import { WriteProbes } from './probes/writes.ts';
import { catchUp } from './recording/catch-up.ts';
import type { Constants, Live } from './svelte/internals.ts';
import { PREVIEW_STOPPED } from './values/preview.ts';

/** What the patched Svelte calls. The seam table in `instrument/seams` says where and how. */
export interface Probes extends FrequentProbes {
  /** False after a fault: no probe is called again. */
  on: boolean;
  fault(error: unknown): void;
  live: Live;
  creation: CreationProbes;
  reads: ReadProbes;
  writes: WriteProbes;
  runs: RunProbes;
  updates: UpdateProbes;
  hydration: HydrationProbes;
  actions: ActionProbes;
  causes: CauseProbes;
  page: PageProbes;
  props: PropProbes;
  resources: ResourceProbes;
  errors: ErrorProbes;
  restarts: RestartProbes;
  rowOrder: RowOrderProbes;
}

/** Called once by each copy of Svelte, before any other of its code runs. */
export function install(options: HookOptions, constants: Constants): Probes {
  const page = sharedPage(options);
  const { recorder } = page;
  const runtime = createRuntime(recorder, constants);
  installKit(runtime);
  new PlainVariables(runtime);
  followFields(recorder);
  followFormFields(recorder);
  followInput(recorder, runtime.contexts);
  const creation = new CreationProbes(runtime);
  const writes = new WriteProbes(runtime);
  const reads = new ReadProbes(runtime);
  const errors = new ErrorProbes(runtime);
  const runs = new RunProbes(runtime, creation, writes, errors);
  const actions = new ActionProbes(page, runtime, writes);
  const updates = new UpdateProbes(runtime);
  const probes: Probes = {
    ...frequentProbes(runtime, { reads, writes, runs, actions }),
    on: recorder.state.name !== 'fault',
    fault(error) {
      if (error === PREVIEW_STOPPED) throw error;
      recorder.fault(error);
    },
    live: runtime.live,
    creation,
    reads,
    writes,
    runs,
    updates,
    hydration: new HydrationProbes(runtime),
    actions,
    causes: new CauseProbes(runtime),
    page: new PageProbes(runtime),
    props: new PropProbes(runtime),
    resources: new ResourceProbes(runtime),
    errors,
    restarts: new RestartProbes(runtime),
    rowOrder: new RowOrderProbes(recorder),
  };
  watchCopies(runtime);
  recorder.listeners.add(() => (probes.on = recorder.state.name !== 'fault'));
  recorder.onResume.add(() => {
    catchUp(runtime, actions.page.values.declared());
    updates.outros.catchUp();
    probes.rowOrder.catchUp();
    updates.holds.review(undefined);
  });

  // Each copy of Svelte knows its own proxies, and a signal is declared by the first that sees it.
  const { cursor } = recorder;
  const earlier = cursor.declare;
  cursor.declare = (value, site, owner) => {
    earlier?.(value, site, owner);
    try {
      if (probes.on) creation.declare(value, site, owner);
      if (probes.on) probes.actions.declare(value);
      if (probes.on) writes.replacements.declared(value, site);
    } catch (error) {
      recorder.fault(error);
    }
  };
  const deferrals = new DeferralProbes(runtime);
  const earlierDefer = cursor.defer;
  cursor.defer = (site, value) => {
    earlierDefer?.(site, value);
    if (probes.on) recorder.guard(() => deferrals.defer(site, value));
  };
  const earlierChanging = cursor.changing;
  cursor.changing = (site) => {
    earlierChanging?.(site);
    if (probes.on) recorder.guard(() => runtime.mutations.changing(site));
  };
  const earlierHanded = cursor.handed;
  cursor.handed = (site, value, use) => {
    earlierHanded?.(site, value, use);
    try {
      if (probes.on) runtime.mutations.handed(site, value, use);
    } catch (error) {
      recorder.fault(error);
    }
  };
  return probes;
}

/** Called by a Svelte that could not be patched, so that a panel can say why. */
export function reportUnsupported(options: HookOptions): void {
  sharedPage(options);
}
