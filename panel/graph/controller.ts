import { computed, effect } from '@preact/signals';
import type { TraceNode } from '../../shared/model/types.ts';
import { Framing } from './framing.ts';
import type { GraphState } from './graph-state.ts';
import { hitTester, type Hit } from './hit-test.ts';
import { neighbour, type Direction } from './navigation.ts';
import { countOf } from './projection/labels.ts';
import { SIDES, type Card, type Side } from './projection/types.ts';
import { cardFor, nodeFor, type Scene } from './scene.ts';
import { Surface } from './surface.ts';

const DIRECTIONS: Readonly<Record<string, [Direction, number, number]>> = {
  ArrowLeft: ['left', -1, 0],
  ArrowRight: ['right', 1, 0],
  ArrowUp: ['up', 0, -1],
  ArrowDown: ['down', 0, 1],
};
const AHEAD: Partial<Record<Direction, Side>> = { left: 'upstream', right: 'downstream' };
const PAN_STEP = 80;
export const ZOOM_STEP = 1.3;

/** Joins the graph's state to its canvas: it turns input into changes, and shows each scene. */
export class Controller {
  readonly surface: Surface;
  readonly #state: GraphState;
  readonly #framing: Framing;
  readonly #stops: (() => void)[];
  readonly #hitTest = computed(() => {
    const scene = this.#state.scene.value;
    return scene && hitTester(scene);
  });

  constructor(state: GraphState, canvas: HTMLCanvasElement) {
    const { view } = state;
    this.#state = state;
    this.surface = new Surface(canvas, () => {
      const { size, steered } = this.surface;
      if (size.width > 0) state.size.value = size;
      if (!steered) this.#framing.open();
    });
    this.#framing = new Framing(state, this.surface);
    const found = computed(() => [...(state.emphasis.value?.found ?? [])][0]?.key);
    this.#stops = [
      state.follow(),
      view.theme.subscribe(() => this.surface.restyle()),
      view.selected.subscribe(() => this.#framing.revealSelectionNext()),
      found.subscribe((key) => this.#framing.reveal(key)),
      effect(() => {
        const [scene, emphasis] = [state.scene.value, state.emphasis.value];
        this.surface.show(scene && emphasis && { scene, emphasis });
      }),
      state.scene.subscribe((scene) => scene && this.#framing.place(scene)),
    ];
  }

  close(): void {
    for (const stop of this.#stops) stop();
    this.surface.close();
  }

  fit(): void {
    this.#framing.fit();
  }

  hitAt(event: MouseEvent): Hit | undefined {
    return this.#hitTest.value?.(this.surface.pointOf(event));
  }

  hover(hit: Hit | undefined): void {
    const { view, scene } = this.#state;
    view.hovered.value =
      scene.value && hit && 'card' in hit ? meantBy(scene.value, hit.card) : undefined;
  }

  click(hit: Hit | undefined): void {
    const state = this.#state;
    if (!hit || hit.part === 'card') return this.#select(hit?.card);
    if ('card' in hit && hit.card.note !== undefined) return this.#select(hit.card);
    const group = 'card' in hit ? hit.card.group : hit.group;
    this.#framing.hold([...('card' in hit ? [hit.card.key] : []), group.key, group.family]);
    if (hit.part === 'properties') state.toggleProperties(hit.card);
    else if (hit.part === 'header') state.toggleCollapsed(group);
    else state.toggleInstances(group);
  }

  /** Opens a collapsed group. Any other card shows its neighbours, or more of them. */
  activate(card: Card | undefined): void {
    const { view, scene } = this.#state;
    if (!card || !scene.value) return;
    if (card.kind === 'component' && card.note === undefined)
      return this.click({ part: 'header', group: card.group });
    if (scene.value.projection.part) return void this.grow(card, ...SIDES);
    const isSelected = cardFor(scene.value, view.selected.value) === card;
    const node = isSelected ? view.selected.value : meantBy(scene.value, card);
    if (node) this.#state.showNeighbours(node);
  }

  /** Returns whether there was anything to add. */
  grow(card: Card, ...sides: Side[]): boolean {
    const hasGrown = this.#state.grow(card, ...sides);
    if (hasGrown) this.#framing.hold([card.key], true);
    return hasGrown;
  }

  /** Returns whether the key meant something. */
  press({ key, shiftKey, ctrlKey, metaKey, altKey }: KeyboardEvent): boolean {
    const { scene, emphasis } = this.#state;
    if (!scene.value || ctrlKey || metaKey || altKey) return false;
    const card = emphasis.value?.selected;
    const arrow = DIRECTIONS[key];
    if (arrow && shiftKey) this.surface.panBy(arrow[1] * PAN_STEP, arrow[2] * PAN_STEP);
    else if (arrow) this.#move(scene.value, card, arrow[0]);
    else if (key === '+' || key === '=') this.surface.zoomBy(ZOOM_STEP);
    else if (key === '-') this.surface.zoomBy(1 / ZOOM_STEP);
    else if (key === '0') this.fit();
    else if (key === 'w') this.#state.toggleWhole();
    else if (key === 'Backspace') this.#state.growth.value = undefined;
    else if (!card) return false;
    else if (key === 'Enter') this.activate(card);
    else if (card.note !== undefined) return false;
    else if (key === 'c') this.click({ part: 'header', group: card.group });
    else if (key === 'e' && !scene.value.projection.part)
      this.click({ part: 'properties', card: card.root ?? card });
    else if (key === 'u' && (countOf(card) > 1 || card.group.unfolded)) {
      this.click({ part: 'count', card });
    } else return false;
    return true;
  }

  /** Past the last card that is drawn on a side, it draws more. */
  #move(scene: Scene, card: Card | undefined, direction: Direction): void {
    const side = AHEAD[direction];
    const end = side === 'upstream' ? 'to' : 'from';
    const isLast = !scene.projection.links.some((link) => link[end] === card);
    if (card && side && isLast && this.grow(card, side)) return;
    this.#select(neighbour(scene, card, direction) ?? card);
  }

  #select(card: Card | undefined): void {
    const { view, scene } = this.#state;
    if (card?.between) {
      const before = scene.value?.projection.links.filter(({ to }) => to === card) ?? [];
      this.#framing.hold(before.map(({ from }) => from.key));
      this.#state.show('between');
    }
    view.select(card && scene.value && meantBy(scene.value, card));
    this.#framing.reveal(card?.key);
  }
}

/** The node that a click on a card means. That of a mount or of a tag is the component. */
function meantBy(scene: Scene, card: Card): TraceNode | undefined {
  const [instance] = card.note === undefined ? [] : card.group.instances;
  return instance ?? nodeFor(scene, card);
}
