import { batch, computed, signal } from '@preact/signals';
import { runInSlices } from '../../shared/model/slices.ts';
import type { TraceNode } from '../../shared/model/types.ts';
import { isAwaited } from '../state/awaited.ts';
import { shownInteraction } from '../state/travel.ts';
import type { View } from '../state/view.ts';
import type { Size } from './camera.ts';
import { emphasisOf } from './emphasis.ts';
import { Fitter } from './fitter.ts';
import { ROOM } from './projection/sketch.ts';
import type { Card, Group, Lens, Side } from './projection/types.ts';
import { cardFor, type Scene } from './scene.ts';

/** Unless the user waits for one, scenes are at least this far apart, and take a third of the time at most. */
const MIN_REST_MS = 40;
/** How many cards one click on the count of those left out adds. */
const MORE = 24;
/** Below this area, in pixels, a part starts with fewer cards. */
const CRAMPED = 420 * 300;

type Growth = Pick<Lens, 'more' | 'between' | 'unchanged' | 'grown'>;

/** The graph's own view state, and the scene that follows from it and from the shared view. */
export class GraphState {
  readonly view: View;
  readonly scene = signal<Scene | undefined>(undefined);
  readonly emphasis = computed(() => {
    const scene = this.scene.value;
    const { selected, hovered, search } = this.view;
    if (!scene) return undefined;
    return emphasisOf(scene.projection, {
      selected: cardFor(scene, selected.value),
      hovered: cardFor(scene, hovered.value),
      search: search.value,
    });
  });
  /** The scene is not yet the one that the view asks for. */
  readonly isBusy = computed(() => {
    const drawn = this.scene.value?.request;
    return (
      this.#drawnLens.value !== this.#request.value?.lens ||
      drawn?.moment !== this.view.moment.value ||
      drawn.interaction !== this.#interaction.value
    );
  });
  /** The user has asked for all of a large app. */
  readonly isWhole = signal(false);
  /** The app is small enough to be shown whole. */
  readonly isSmall = computed(() => this.scene.value?.projection.crowded === false);
  readonly isSearching = computed(() => this.view.search.value.trim() !== '');
  /** That of the canvas. */
  readonly size = signal<Size>({ width: Infinity, height: Infinity });
  /** Whether the list of signals is open, once the user has said. */
  readonly isListed = signal<boolean | undefined>(undefined);
  /** What the user has added to the part that is shown. */
  readonly growth = signal<Growth | undefined>(undefined);

  readonly #interaction = computed(() => {
    void this.view.revision.value;
    return shownInteraction(this.view);
  });
  readonly #isCramped = computed(() => this.size.value.width * this.size.value.height < CRAMPED);
  /** In steps, so that dragging a divider seldom changes the picture. */
  readonly #width = computed(() => Math.floor(this.size.value.width / 40) * 40);
  readonly #drawnLens = signal<Lens | undefined>(undefined);
  readonly #expanded = signal<ReadonlySet<string>>(new Set());
  readonly #unfolded = signal<ReadonlySet<string>>(new Set());
  readonly #collapsed = signal<ReadonlyMap<string, boolean>>(new Map());
  readonly #tidied = signal(0);
  /** What the scene was made for. A change to this lays it out afresh. */
  #shown = '';
  #isFollowing = false;
  readonly #fitter = new Fitter();
  /** The address of an app that was found large. It stays so on its small pages and over a reload. */
  #crowded: string | undefined;

  constructor(view: View) {
    this.view = view;
    // A scene that nothing will replace would keep an old trace alive.
    view.trace.subscribe(() => {
      if (!this.#isFollowing) this.scene.value = this.#drawnLens.value = undefined;
    });
    view.selected.subscribe((node) => {
      if (!node) view.focus.value = undefined;
    });
    this.isSearching.subscribe((isSearching) => {
      if (isSearching && this.isListed.peek() === false) this.isListed.value = undefined;
    });
    const subject = computed(() => {
      const { focus, element } = view;
      return focus.value?.id ?? element.value ?? `story ${this.#interaction.value?.at}`;
    });
    subject.subscribe(() => (this.growth.value = undefined));
  }

  /** Keeps the scene up to date, and does nothing while nothing changes. Returns how to stop. */
  follow(): () => void {
    let cancel: (() => void) | undefined;
    let isStale = false;
    let isResting = false;
    let builtUntil = -1;
    const isUrgent = (): boolean =>
      this.view.moment.peek() === Infinity && isAwaited(this.#interaction.peek(), builtUntil);
    const start = (): void => {
      isStale = isResting = false;
      builtUntil = this.view.trace.peek()?.end ?? -1;
      cancel = this.#build((busyMs) => {
        const rest = setTimeout(resume, isUrgent() ? 0 : Math.max(MIN_REST_MS, busyMs * 2));
        isResting = true;
        cancel = () => clearTimeout(rest);
      });
    };
    const resume = (): void => {
      cancel = undefined;
      if (isStale) start();
    };
    const catchUp = (): void => {
      isStale = true;
      if (cancel && !(isResting && isUrgent())) return;
      cancel?.();
      start();
    };
    // What the user asks for starts at once. A growing trace waits, or no scene would ever finish.
    const stops = [
      this.view.revision.subscribe(catchUp),
      this.view.moment.subscribe(catchUp),
      this.#interaction.subscribe(catchUp),
      this.#request.subscribe(() => {
        cancel?.();
        start();
      }),
    ];
    this.#isFollowing = true;
    return () => {
      this.#isFollowing = false;
      for (const stop of [...stops, cancel]) stop?.();
    };
  }

  /** Goes from a part of the graph to the whole, and back. */
  toggleWhole(): void {
    const { part, crowded } = this.scene.peek()?.projection ?? {};
    if (crowded) this.isWhole.value = part !== undefined;
    else this.view.focus.value = undefined;
  }

  showNeighbours(node: TraceNode): void {
    batch(() => {
      if (node !== this.view.selected.peek()) this.view.select(node);
      this.view.focus.value = node;
      this.isWhole.value = false;
    });
  }

  /** Adds cards beside one. Returns whether there were any. */
  grow({ key }: Card, ...sides: Side[]): boolean {
    const beside = this.scene.peek()?.projection.part?.beside.get(key);
    const added = sides.filter((side) => beside?.[side]).map((side) => ({ key, side }));
    const growth = this.growth.peek();
    if (added.length === 0) return false;
    this.growth.value = { ...growth, grown: [...(growth?.grown ?? []), ...added] };
    return true;
  }

  /** Adds some of what a part has left out. */
  show(what: 'more' | 'between' | 'unchanged'): void {
    const growth = this.growth.peek();
    const added = what === 'more' ? (growth?.more ?? 0) + MORE : true;
    this.growth.value = { ...growth, [what]: added };
  }

  toggleProperties({ key }: Card): void {
    this.#expanded.value = toggled(this.#expanded.value, key);
  }

  toggleInstances({ family }: Group): void {
    this.#unfolded.value = toggled(this.#unfolded.value, family);
  }

  toggleCollapsed({ key, type, collapsed }: Group): void {
    if (type === 'library') this.view.showLibraries.value = true;
    else this.#collapsed.value = new Map(this.#collapsed.value).set(key, !collapsed);
  }

  /** Lays everything out afresh, which closes the holes that departed nodes have left. */
  tidy(): void {
    this.#tidied.value++;
  }

  readonly #request = computed(() => {
    const { view } = this;
    const trace = view.trace.value;
    const lens = {
      whole: this.isWhole.value,
      focus: view.focus.value,
      picked: view.element.value?.reactions,
      scope: view.scope.value,
      selected: view.selected.value,
      internals: view.showInternals.value,
      libraries: view.showLibraries.value,
      hidden: view.hidden.value,
      room: this.#isCramped.value ? ROOM / 2 : ROOM,
      expanded: this.#expanded.value,
      unfolded: this.#unfolded.value,
      collapsed: this.#collapsed.value,
      ...this.growth.value,
    };
    const { scope, internals, libraries, hidden, room, expanded, unfolded, collapsed } = lens;
    const folds = [[...hidden], [...expanded], [...unfolded], [...collapsed], this.#tidied.value];
    const subject = JSON.stringify([scope?.id, internals, libraries, room, folds]);
    return trace && { trace, lens, subject, width: this.#width.value };
  });

  #build(done: (busyMs: number) => void): (() => void) | undefined {
    const asked = this.#request.peek();
    if (!asked) return void (this.scene.value = this.#drawnLens.value = undefined);
    const { view } = this;
    const { trace, lens, subject, width } = asked;
    const crowded = this.#crowded === trace.header.url;
    const request = { trace, lens, crowded, moment: view.moment.peek() };
    const previous = subject === this.#shown ? this.scene.peek() : undefined;
    const work = this.#fitter.build(
      { ...request, interaction: this.#interaction.peek() },
      width,
      previous,
    );
    return runInSlices(work, (scene, busyMs) => {
      done(busyMs);
      const { projection } = scene;
      this.#shown = subject;
      this.#crowded = projection.crowded ? trace.header.url : undefined;
      batch(() => {
        this.scene.value = scene;
        this.#drawnLens.value = lens;
        // Its neighbours then stay while the user selects among them.
        const shown = projection.part?.subject;
        if (shown?.type === 'node') view.focus.value = shown.node;
      });
    });
  }
}

const states = new WeakMap<View, GraphState>();

/** One for each view, so that folds and places outlast a visit to another tab. */
export function graphStateOf(view: View): GraphState {
  const state = states.get(view) ?? new GraphState(view);
  states.set(view, state);
  return state;
}

function toggled(set: ReadonlySet<string>, key: string): Set<string> {
  const next = new Set(set);
  if (!next.delete(key)) next.add(key);
  return next;
}
