import { computed, signal } from '@preact/signals';
import { familyOf } from '../../shared/analysis/relations.ts';
import type { Hidden } from '../../shared/model/libraries.ts';
import type { Trace } from '../../shared/model/trace.ts';
import type { Entry, Interaction, Moment, Site, TraceNode } from '../../shared/model/types.ts';
import type { PickedElement } from '../../shared/protocol/actions.ts';
import { momentOf } from './moments.ts';

export type SourcePosition = Pick<Site, 'module' | 'location'>;

/** An `$inspect.trace`, by its label and by its place in the code. */
export interface TraceLabel {
  label: string;
  place: number | undefined;
}

interface Shown {
  trace?: Trace;
  moment: Moment;
  node?: TraceNode;
  entry?: Entry;
  place?: SourcePosition;
  interaction?: Moment;
  element?: PickedElement;
}

/**
 * What all the views share: the trace, and what the user is looking at in it. The selection and the
 * moment are one value, which `show` alone replaces, so that two things always hold: the selected
 * entry is the selected node's own, and it is no later than the moment.
 */
export class View {
  readonly #shown = signal<Shown>({ moment: Infinity });

  readonly trace = computed(() => this.#shown.value.trace);
  /** Goes up when the trace has grown. The model is mutable, so views read this to follow it. */
  readonly revision = signal(0);
  /** The moment that is shown. `Infinity` is live. */
  readonly moment = computed(() => this.#shown.value.moment);
  readonly selected = computed(() => this.#shown.value.node);
  /** The run or write of the selected node that the inspector explains. Without one, the latest. */
  readonly entry = computed(() => this.#shown.value.entry);
  /** The place that the source view shows. Without one, that of the selected node. */
  readonly place = computed(() => this.#shown.value.place);
  /** The `at` of the interaction that the inspector tells, while no node is selected. It stays behind one that is. */
  readonly interaction = computed(() => this.#shown.value.interaction);
  /** The element that the inspector tells, while no node is selected. It stays behind one that is. */
  readonly element = computed(() => this.#shown.value.element);

  /** The `at` of the interaction to which Hot spots is narrowed. */
  readonly timed = signal<Moment | undefined>(undefined);
  /** The `$inspect.trace` label, or the reaction, whose runs the Traces tab shows. */
  readonly traced = signal<TraceLabel | TraceNode | undefined>(undefined);
  /** The node under the pointer, in any view. */
  readonly hovered = signal<TraceNode | undefined>(undefined);
  /** The node whose neighbours the graph shows. */
  readonly focus = signal<TraceNode | undefined>(undefined);
  /** The node to whose events the timeline is narrowed. */
  readonly only = signal<TraceNode | undefined>(undefined);
  /** The component instance to which the views are narrowed. */
  readonly scope = signal<TraceNode | undefined>(undefined);
  readonly search = signal('');
  readonly showInternals = signal(false);
  readonly showLibraries = signal(false);
  readonly hidden = signal<Hidden>(new Set());
  readonly theme = signal<'light' | 'dark'>('light');

  /** Shows a node in the inspector, and one of its runs or writes if that is given. */
  select(node: TraceNode | undefined, entry?: Entry, place?: SourcePosition): void {
    this.show({ ...this.#shown.peek(), node, entry, place });
  }

  /** Has the inspector tell an interaction. The moment stays, so that a live one goes on growing. */
  selectInteraction({ at }: Interaction): void {
    this.show({ trace: this.trace.peek(), moment: this.moment.peek(), interaction: at });
  }

  /** Has the inspector tell an element that was picked in the page. */
  selectElement(element: PickedElement): void {
    this.show({ trace: this.trace.peek(), moment: this.moment.peek(), element });
  }

  /** Goes from a node to what it was reached from, and from that to the latest interaction. */
  back(): void {
    const { trace, moment, node } = this.#shown.peek();
    if (node) this.select(undefined);
    else this.show({ trace, moment });
  }

  /** Opens a place in the source view, and keeps the selected node. */
  showPlace(place: SourcePosition): void {
    this.show({ ...this.#shown.peek(), place });
  }

  /** Moves every view to a moment. The inspector then explains the node's latest run or write. */
  goTo(moment: Moment): void {
    this.show({ ...this.#shown.peek(), moment, entry: undefined, interaction: undefined });
  }

  /** Another node's entry is left out. One that is still to come takes the moment with it. */
  show({ trace, moment, entry, node = entry?.node, place, interaction, element }: Shown): void {
    const own = trace && entry && isOwn(trace, node, entry, moment) ? entry : undefined;
    const at = own ? Math.max(moment, momentOf(own)) : moment;
    this.#shown.value = { trace, moment: at, node, entry: own, place, interaction, element };
  }
}

/** A write to a property counts for the state that holds its object. */
function isOwn(trace: Trace, node: TraceNode | undefined, entry: Entry, at: Moment): boolean {
  if (entry.node === node) return true;
  if (!node || entry.type !== 'write') return false;
  return familyOf(trace, node, Math.max(at, entry.at)).nodes.has(entry.node);
}
