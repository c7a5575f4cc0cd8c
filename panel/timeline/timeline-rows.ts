import { everySoOften, type Work } from '../../shared/model/slices.ts';
import type { Line, Target } from './timeline-lines.ts';

export interface TimelineRow {
  line: Line;
  depth: number;
  /** The index of the row that it is under. */
  parent: number | undefined;
  /** Unset for a line with nothing under it. */
  isOpen: boolean | undefined;
}

/**
 * Which lines are unfolded. What was unfolded only to show a target folds again when the target
 * moves on, so that dragging through a recording does not leave all of it open.
 */
export class Unfolded {
  /** Differs whenever the user has folded or unfolded something. */
  version = 0;
  readonly #chosen = new Map<string, boolean>();
  #revealed = new Set<string>();
  /** Those that the user has folded since the target last moved. */
  readonly #closed = new Set<string>();
  #targetKey: string | undefined;

  has({ key, isOpen = false }: Line): boolean {
    return this.#revealed.has(key) || (this.#chosen.get(key) ?? isOpen);
  }

  set({ key }: Line, isOpen: boolean): void {
    this.#chosen.set(key, isOpen);
    this.#revealed.delete(key);
    if (!isOpen) this.#closed.add(key);
    else this.#closed.delete(key);
    this.version++;
  }

  /** Keeps all that is unfolded now, so that no row moves from under a click. */
  keep(): void {
    for (const key of this.#revealed) this.#chosen.set(key, true);
  }

  reveal(targetKey: string, lines: Line[]): void {
    if (targetKey !== this.#targetKey) this.#closed.clear();
    this.#targetKey = targetKey;
    this.#revealed = new Set(lines.map(({ key }) => key).filter((key) => !this.#closed.has(key)));
  }
}

/** The lines that lead to a target, outermost first. If it is not listed, they end at the nearest. */
export function* pathTo(top: Line[], target: Target): Work<Line[]> {
  const path: Line[] = [];
  for (let lines = top, line; (line = lines.find((one) => one.holds(target)));) {
    path.push(line);
    if (!line.inside || line.is?.(target)) break;
    lines = yield* line.inside();
  }
  return path;
}

/** The tree as rows. */
export function* rowsOf(top: Line[], unfolded: Unfolded): Work<TimelineRow[]> {
  const rows: TimelineRow[] = [];
  const isBreakDue = everySoOften();
  const open: { lines: Iterator<Line, undefined>; parent?: number }[] = [{ lines: top.values() }];
  for (let level; (level = open.at(-1));) {
    const line = level.lines.next().value;
    if (!line) {
      open.pop();
      continue;
    }
    const isOpen = line.inside && unfolded.has(line);
    const index = rows.push({ line, depth: open.length - 1, parent: level.parent, isOpen }) - 1;
    if (isOpen && line.inside) open.push({ lines: (yield* line.inside()).values(), parent: index });
    if (isBreakDue()) yield;
  }
  return rows;
}
