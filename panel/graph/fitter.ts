import type { Work } from '../../shared/model/slices.ts';
import { subjectOf } from './projection/project.ts';
import { buildScene, type Scene, type SceneRequest } from './scene.ts';

/** A start, what is between, and an end. */
const MIN_COLUMNS = 3;
/** A part that fits at this scale is left as it is. */
const LEAST_ZOOM = 0.78;

/** Builds scenes in which a part of the graph has no more columns than can be read at once. */
export class Fitter {
  /** What the last part was fitted to. It keeps its columns, or each longer value could move it. */
  #last: { key: string; columns: number | undefined } | undefined;

  *build(request: SceneRequest, width: number, previous: Scene | undefined): Work<Scene> {
    const { lens } = request;
    const within = (columns: number | undefined, before?: Scene): Work<Scene> =>
      buildScene(columns ? { ...request, lens: { ...lens, columns } } : request, before);
    let columns = this.#last?.columns;
    let scene = yield* within(columns, previous);
    const key = `${subjectOf(scene.projection)} ${width}`;
    if (columns && key !== this.#last?.key) scene = yield* within((columns = undefined), previous);

    const isGrown = lens.grown ?? lens.more ?? lens.between ?? lens.unchanged;
    while (scene.projection.part && !isGrown && scene.layout.bounds.width * LEAST_ZOOM > width) {
      const count = Math.min(
        columns ?? Infinity,
        new Set(scene.seats.map(({ slot }) => slot.column)).size,
      );
      if (count <= MIN_COLUMNS) break;
      const share = width / (scene.layout.bounds.width * LEAST_ZOOM);
      columns = Math.max(MIN_COLUMNS, Math.min(count - 1, Math.ceil(count * share) + 1));
      scene = yield* within(
        columns,
        previous?.request.lens.columns === columns ? previous : undefined,
      );
    }
    this.#last = { key, columns };
    return scene;
  }
}
