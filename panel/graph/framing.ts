import { isFolded } from '../../shared/model/libraries.ts';
import { fitting, opening, READABLE, revealing, sightOf } from './camera.ts';
import type { GraphState } from './graph-state.ts';
import { boundsOf, contains, overlaps, type Rect } from './layout/geometry.ts';
import { subjectOf } from './projection/project.ts';
import { cardFor, type Scene } from './scene.ts';
import type { Surface } from './surface.ts';

type Layout = Scene['layout'];

/** Places the camera as the scene changes, and moves it no more than it must. */
export class Framing {
  readonly #state: GraphState;
  readonly #surface: Surface;
  /** What the user has just folded, opened or grown. It stays where it is on the screen. */
  #anchor: { keys: string[]; rect: Rect; layout: Layout; isGrown: boolean } | undefined;
  #layout: Layout | undefined;
  #subject = '';
  #mustReveal = false;

  constructor(state: GraphState, surface: Surface) {
    this.#state = state;
    this.#surface = surface;
  }

  fit(): void {
    const scene = this.#state.scene.peek();
    this.#surface.steered = true;
    if (scene) this.#surface.moveTo(fitting(scene.layout.bounds, this.#surface.size));
  }

  open(): void {
    const scene = this.#state.scene.peek();
    const surface = this.#surface;
    if (!scene || scene.seats.length === 0 || surface.size.width === 0) return;
    // A library may note a key or a click before the user's own code does.
    const [lit] = [...scene.lit.cards].find(([, { node }]) => !isFolded(node)) ?? [];
    const start = scene.layout.slots.get((scene.projection.part?.start ?? lit)?.key ?? '');
    surface.moveTo(opening(scene, surface.size, start), { animate: false });
    this.#mustReveal = true;
    this.#revealSelection(scene);
    // That move was not the user's, so the next change of size still places the camera.
    surface.steered = false;
  }

  reveal(key: string | undefined): void {
    const surface = this.#surface;
    const slot = key === undefined ? key : this.#state.scene.peek()?.layout.slots.get(key);
    if (!slot || surface.size.width === 0) return;
    const camera = revealing(slot, surface.size, surface.goal);
    if (camera.x === surface.goal.x && camera.y === surface.goal.y) return;
    surface.steered = true;
    surface.moveTo(camera);
  }

  /** The selection may have no card until the next scene. */
  revealSelectionNext(): void {
    this.#mustReveal = true;
  }

  /** Keeps the first of these cards, groups or families in its place through the next layout. */
  hold(keys: string[], isGrown = false): void {
    const layout = this.#state.scene.peek()?.layout;
    const rect = layout && placeIn(layout, keys);
    this.#anchor = layout && rect && { keys, rect, layout, isGrown };
    this.#surface.steered = true;
  }

  place(scene: Scene): void {
    const surface = this.#surface;
    const { layout, projection } = scene;
    const subject = subjectOf(projection);
    const [isMoved, isNew] = [layout !== this.#layout, subject !== this.#subject];
    [this.#layout, this.#subject] = [layout, subject];
    if (isNew) this.#anchor = undefined;
    const anchor = this.#anchor;
    if (anchor && anchor.layout !== layout) {
      const now = placeIn(layout, anchor.keys) ?? anchor.rect;
      const { k } = surface.camera;
      surface.panBy((now.x - anchor.rect.x) * k, (now.y - anchor.rect.y) * k);
      this.#anchor = undefined;
      // Unfolding gives the selection another card, which may be anywhere.
      this.#mustReveal = !anchor.isGrown;
      if (anchor.isGrown) return this.#revealAdded(scene, anchor.layout, now);
    }
    const sight = sightOf(surface.camera, surface.size);
    const isLost = !overlaps(layout.bounds, sight);
    const isCut = projection.part && (isNew || !surface.steered) && !holds(sight, layout.bounds);
    if (isMoved && (isLost || (!anchor && (layout.isFresh || isCut)))) this.open();
    else this.#revealSelection(scene);
  }

  /** Brings new cards into sight, as far as the card that they grew from allows. */
  #revealAdded({ layout, seats }: Scene, before: Layout, from: Rect): void {
    const { size, camera } = this.#surface;
    const added = seats.filter(({ card }) => !before.slots.has(card.key)).map(({ slot }) => slot);
    const wanted = boundsOf([from, ...added]);
    if (holds(sightOf(camera, size), wanted)) return;
    const whole = fitting(layout.bounds, size);
    const near = revealing(from, size, revealing(wanted, size, camera));
    this.#surface.moveTo(whole.k >= READABLE ? whole : near);
  }

  #revealSelection(scene: Scene): void {
    if (this.#mustReveal) this.reveal(cardFor(scene, this.#state.view.selected.peek())?.key);
    this.#mustReveal = false;
  }
}

function holds(outer: Rect, { x, y, width, height }: Rect): boolean {
  return contains(outer, { x, y }) && contains(outer, { x: x + width, y: y + height });
}

/** The place of the first of these cards, groups or families that is there. */
function placeIn({ slots, boxes }: Layout, keys: string[]): Rect | undefined {
  const ofFamily = (key: string) => [...boxes.values()].find(({ group }) => group.family === key);
  return keys.map((key) => boxes.get(key) ?? slots.get(key) ?? ofFamily(key)).find(Boolean);
}
