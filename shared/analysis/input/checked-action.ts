import { BUTTONS, MODIFIERS, TARGET_WAYS, UNREPEATABLE } from '../../format/input-marks.ts';
import type { InputAction, PathPart, Point, Size, Spot, Target } from '../../format/input-marks.ts';
import { isRecord } from '../../format/parse-line.ts';

// A trace can come from anyone, and its input ends up in a browser and in code. So each action is
// built anew from checked fields.

class Malformed extends Error {}

/** One that this release cannot read is a step that cannot be repeated. */
export function checkedAction(found: unknown): InputAction {
  try {
    return action(fields(found));
  } catch (error) {
    if (error instanceof Malformed) return { kind: 'unrepeatable', reason: 'unknown' };
    throw error;
  }
}

/** A path that stays on whichever origin it is resolved against or appended to. */
export function checkedPath(found: unknown): string | undefined {
  const base = 'http://app.invalid';
  if (typeof found !== 'string' || !found.startsWith('/')) return undefined;
  if (!URL.canParse(base + found)) return undefined;
  const { pathname, search, hash } = new URL(base + found);
  // Two slashes would start a host. With a dot between them it is the same path.
  return `${pathname.startsWith('//') ? '/.' : ''}${pathname}${search}${hash}`;
}

function action(it: Record<string, unknown>): InputAction {
  const { kind } = it;
  const modifiers = () => list(it.modifiers, (one) => word(one, MODIFIERS));
  const pressed = () => ({ button: word(it.button, BUTTONS), modifiers: modifiers() });
  const focused = () => ({
    target: optional(it.target, target),
    selection: optional(it.selection, pair),
  });
  switch (kind) {
    case 'open':
      return {
        kind,
        how: word(it.how, ['address', 'reload', 'history']),
        viewport: size(it.viewport),
      };
    case 'resize':
      return { kind, viewport: size(it.viewport) };
    case 'history':
      return { kind, delta: whole(it.delta, -100, 100), to: checkedPath(it.to) ?? malformed() };
    case 'click':
      return { kind, count: whole(it.count, 1, 1000), ...spot(it), ...pressed() };
    case 'drag': {
      const way = { points: list(it.points, point), drop: optional(it.drop, spot) };
      return { kind, isNative: it.isNative === true, ...way, ...spot(it), ...pressed() };
    }
    case 'hover':
      return { kind, ...spot(it) };
    case 'scroll':
      return { kind, target: optional(it.target, target), to: point(it.to) };
    case 'wheel':
      return { kind, delta: point(it.delta), modifiers: modifiers(), ...spot(it) };
    case 'type':
    case 'paste':
      return { kind, text: text(it.text), ...focused() };
    case 'key':
      return { kind, key: text(it.key), modifiers: modifiers(), ...focused() };
    case 'fill':
      return { kind, target: target(it.target), value: text(it.value), via: list(it.via, text) };
    case 'select':
      return { kind, target: target(it.target), options: list(it.options, option) };
    case 'dialog':
      return { kind, isAccepted: it.isAccepted === true, text: optional(it.text, text) };
    case 'unrepeatable':
      return { kind, reason: word(it.reason, UNREPEATABLE), target: optional(it.target, target) };
    default:
      return malformed();
  }
}

function target(found: unknown): Target {
  const it = fields(found);
  const checked: Target = {
    by: word(it.by, TARGET_WAYS),
    ...common(it),
    role: optional(it.role, (role) => (/^[a-z]+$/.test(text(role)) ? text(role) : malformed())),
    name: optional(it.name, text),
    hasHiddenEquals: it.hasHiddenEquals === true || undefined,
    path: optional(it.path, (path) => list(path, part)),
    row: optional(it.row, (row) => ({
      part: part(fields(row).part),
      text: text(fields(row).text),
      isWords: fields(row).isWords === true || undefined,
      depth: optional(fields(row).depth, (depth) => whole(depth, 0, 1000)),
    })),
  };
  const { by } = checked;
  const key = by === 'label' || by === 'placeholder' || by === 'text' ? 'name' : by;
  return checked[key]?.length ? checked : malformed();
}

function part(found: unknown): PathPart {
  const it = fields(found);
  return { ...common(it), className: optional(it.className, text) };
}

function common(it: Record<string, unknown>): Omit<PathPart, 'className'> {
  const nth = optional(it.nth, (found) => whole(found, 1));
  return {
    tag: text(it.tag) || malformed(),
    testId: optional(it.testId, text),
    id: optional(it.id, text),
    nth,
    of: optional(it.of, (found) => whole(found, nth ?? 1)),
  };
}

function spot(found: unknown): Spot {
  const it = fields(found);
  return { target: target(it.target), position: point(it.position), size: size(it.size) };
}

function option(found: unknown): { value: string; label: string } {
  return { value: text(fields(found).value), label: text(fields(found).label) };
}

function point(found: unknown): Point {
  return { x: number(fields(found).x), y: number(fields(found).y) };
}

function size(found: unknown): Size {
  return { width: whole(fields(found).width, 0), height: whole(fields(found).height, 0) };
}

function pair(found: unknown): [number, number] {
  const [start, end] = list(found, (one) => whole(one, 0));
  return [start ?? malformed(), end ?? malformed()];
}

function whole(found: unknown, least: number, most = Infinity): number {
  const checked = number(found);
  return Number.isInteger(checked) && checked >= least && checked <= most ? checked : malformed();
}

function number(found: unknown): number {
  return typeof found === 'number' && Number.isFinite(found) ? found : malformed();
}

function text(found: unknown): string {
  return typeof found === 'string' ? found : malformed();
}

function word<const T extends string>(found: unknown, words: readonly T[]): T {
  return words.find((one) => one === found) ?? malformed();
}

function fields(found: unknown): Record<string, unknown> {
  return isRecord(found) ? found : malformed();
}

function list<T>(found: unknown, item: (found: unknown) => T): T[] {
  return Array.isArray(found) ? found.map(item) : malformed();
}

function optional<T>(found: unknown, check: (found: unknown) => T): T | undefined {
  return found === undefined ? undefined : check(found);
}

function malformed(): never {
  throw new Malformed();
}
