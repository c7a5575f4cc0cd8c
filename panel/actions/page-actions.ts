import { batch, computed, effect, signal, untracked } from '@preact/signals';
import type { Json } from '../../shared/format/lines.ts';
import type { Session } from '../../shared/live/session.ts';
import { runInSlices } from '../../shared/model/slices.ts';
import { pickStepOf, RENEW_MS } from '../../shared/protocol/actions.ts';
import type { Breakpoint, PickedElement, PickStep } from '../../shared/protocol/actions.ts';
import { obstacleOf } from '../../shared/text/status.ts';
import { usePanel } from '../state/context.ts';
import type { Panel } from '../state/panel.ts';
import { affectedBy, proxiesIn } from './affected.ts';
import { parsePickResult } from './replies.ts';

const POLL_MS = 120;
/** The pointer must rest this long on a node before the page is searched for its elements. */
const HOVER_MS = 60;

export interface Stop {
  id: number;
  on: Breakpoint['on'];
  /** The text of the value to wait for. */
  value?: string;
}

/** What the panel has asked of the running app. It keeps asking, or the page would let it lapse. */
export class PageActions {
  readonly flashes = signal(false);
  readonly tracks = signal(false);
  readonly picking = signal(false);
  readonly stops = signal<readonly Stop[]>([]);
  /** Why nothing can be done to the app, if that is so. */
  readonly obstacle = computed(() => obstacleOf(this.#panel.status.value));
  readonly session = computed(() => (this.obstacle.value ? undefined : this.#panel.session.value));

  readonly #panel: Panel;
  readonly #outlined = signal<number[]>([]);

  constructor(panel: Panel) {
    this.#panel = panel;
    // Node ids mean nothing in another page.
    panel.session.subscribe(() => {
      this.stops.value = [];
      this.picking.value = false;
    });
    this.#hold('flash', () => this.flashes.value, false);
    this.#hold('tracks', () => this.tracks.value, false);
    this.#hold('outline', () => this.#outlined.value.length > 0 && this.#outlined.value, []);
    this.#hold('break', () => this.stops.value.length > 0 && this.#points(this.stops.value), []);
    effect(() => this.#followHover());
    effect(() => {
      const session = this.session.value;
      return session && this.picking.value ? this.#pick(session) : undefined;
    });
  }

  startPicking(): void {
    const obstacle = this.obstacle.value;
    if (obstacle) this.#panel.message.value = withReason('No element can be picked', obstacle);
    else this.picking.value = true;
  }

  /** Rejects, and changes nothing, if the page refuses the value. */
  async addStop(stop: Stop): Promise<void> {
    const stops = [...this.stops.value.filter((old) => !isSame(old, stop)), stop];
    await this.session.value?.request('break', this.#points(stops));
    this.stops.value = stops;
  }

  removeStop(stop: Stop): void {
    this.stops.value = this.stops.value.filter((old) => !isSame(old, stop));
  }

  /** Sends a command while `wanted` gives an input for it, and then once with `off`. */
  #hold(command: string, wanted: () => Json, off: Json): void {
    effect(() => {
      const [session, input] = [this.session.value, wanted()];
      if (!session || input === false) return undefined;
      // A page that is stopped in the debugger does not answer, and nothing is wrong.
      const send = (what: Json): void => void session.request(command, what).catch(() => null);
      const release = (): void => send(off);
      const timer = setInterval(() => send(wanted()), RENEW_MS);
      addEventListener('pagehide', release);
      send(input);
      return () => {
        clearInterval(timer);
        removeEventListener('pagehide', release);
        release();
      };
    });
  }

  #points(stops: readonly Stop[]): Breakpoint[] {
    const trace = this.session.peek()?.trace;
    return stops.map(({ id, on, value }) => {
      if (value !== undefined) return { on, ids: [id], value };
      const node = on === 'write' ? trace?.nodes.get(id) : undefined;
      const proxies = trace && node?.kind === 'state' ? [...proxiesIn(trace, node)] : [];
      return { on, ids: [id, ...proxies.map((proxy) => proxy.id)] };
    });
  }

  #followHover(): (() => void) | undefined {
    const node = this.#panel.view.hovered.value;
    const trace = this.session.value?.trace;
    this.#outlined.value = [];
    if (!node || !trace) return undefined;
    const timer = setTimeout(() => {
      stop = runInSlices(affectedBy(trace, node), (ids) => (this.#outlined.value = ids));
    }, HOVER_MS);
    let stop = (): void => clearTimeout(timer);
    return () => stop();
  }

  #pick(session: Session): () => void {
    const panel = this.#panel;
    const send = (step: PickStep): void => void session.request('pick', step).catch(() => null);
    let isOver = false;
    const follow = async (): Promise<void> => {
      for (let step = 'start'; !isOver; step = 'poll') {
        const { picking, picked } = parsePickResult(await session.request('pick', step));
        if (isOver) return;
        if (!picking) return void (picked && showPicked(panel, picked));
        await new Promise((resolve) => setTimeout(resolve, POLL_MS));
      }
    };
    // The keys of the page work here too, where the focus is after a press of the button.
    const press = (event: KeyboardEvent): void => {
      const step = pickStepOf(event);
      if (!step) return;
      event.preventDefault();
      event.stopPropagation();
      if (step === 'stop') this.picking.value = false;
      else send(step);
    };
    panel.message.value = undefined;
    const stop = (): void => send('stop');
    addEventListener('keydown', press, true);
    addEventListener('pagehide', stop);
    panel.attempt(follow().finally(() => isOver || (this.picking.value = false)));
    return () => {
      isOver = true;
      removeEventListener('keydown', press, true);
      removeEventListener('pagehide', stop);
      stop();
    };
  }
}

/** The element is as it is now, and its numbers mean something only in the live trace. */
function showPicked(panel: Panel, picked: PickedElement): void {
  const { view, live } = panel;
  if (view.trace.value !== live.value) {
    panel.message.value = 'Go back to the live recording to pick an element.';
    return;
  }
  batch(() => {
    view.goTo(Infinity);
    view.selectElement(picked);
  });
}

function isSame(a: Stop, b: Stop): boolean {
  return a.id === b.id && a.on === b.on;
}

const made = new WeakMap<Panel, PageActions>();

export function usePageActions(): PageActions {
  return pageActionsOf(usePanel());
}

export function pageActionsOf(panel: Panel): PageActions {
  const actions = made.get(panel) ?? untracked(() => new PageActions(panel));
  made.set(panel, actions);
  return actions;
}

/** A control's tooltip, with the reason why it is disabled. */
export function withReason(label: string, obstacle: string | undefined): string {
  return obstacle ? `${label}. ${obstacle}.` : label;
}
