import { unshared } from './page-marks.ts';

/** One element, as a simple selector tells it. `nth` counts from 1, among `of` siblings of its tag. */
export type PathPart = {
  tag: string;
  testId?: string;
  id?: string;
  className?: string;
  nth?: number;
  of?: number;
};

/**
 * An element, told so that it can be found after a reload or an edit. `by` says which fields find
 * it, and no other is tried in their place: that could find the wrong one.
 */
export type Target = {
  /**
   * - `testId`: its `data-testid`
   * - `id`: an id that is made of words, as generated ones are not
   * - `role`: its role and its accessible `name`, which may be empty
   * - `label`, `placeholder`: that `name`, for a field
   * - `text`: `name` is all its text
   * - `path`: the elements on the way to it. If it has a `name`, its text starts with that
   */
  by: (typeof TARGET_WAYS)[number];
  tag: string;
  testId?: string;
  id?: string;
  role?: string;
  name?: string;
  /** Each is a child of the one before, or of its shadow root. The first can be anywhere. */
  path?: PathPart[];
  /** Tells it from its equals: the row that it is in, and a text that only this row has. */
  row?: {
    part: PathPart;
    text: string;
    /** `text` is some whole words of the row's text. Otherwise it is all that an element in it has. */
    isWords?: boolean;
    /** How many levels above the element it is, or 0 for itself. Unset if its tag is enough. */
    depth?: number;
  };
  /** Failing that, which of how many visible equals it is, from 1. */
  nth?: number;
  of?: number;
  /** Some that were not visible fitted too. */
  hasHiddenEquals?: boolean;
};

export const TARGET_WAYS = [
  'testId',
  'id',
  'role',
  'label',
  'placeholder',
  'text',
  'path',
] as const;
export const BUTTONS = ['left', 'middle', 'right'] as const;
export const MODIFIERS = ['Control', 'Alt', 'Shift', 'Meta'] as const;
export const UNREPEATABLE = [
  'secret',
  'file',
  'too-long',
  'edit',
  'touch',
  'history',
  'paused',
  'dropped',
  'unknown',
] as const;

export type Modifier = (typeof MODIFIERS)[number];
export type Unrepeatable = (typeof UNREPEATABLE)[number];

/** In CSS pixels. */
export type Point = { x: number; y: number };
export type Size = { width: number; height: number };

/** A place in an element, from the top left of its border box, and the size that it had. */
export type Spot = { target: Target; position: Point; size: Size };

type Pressed = { button: (typeof BUTTONS)[number]; modifiers: Modifier[] };

/**
 * Keys go to `target`, which is given the focus if it lacks it, and then `selection`. With no
 * target they go to whatever has the focus.
 */
type Focused = { target?: Target; selection?: [start: number, end: number] };

/** One thing that the user did. */
export type InputAction =
  /** The page was loaded, at the step's `path`. A reload begins a new trace. */
  | { kind: 'open'; how: 'address' | 'reload' | 'history'; viewport: Size }
  | { kind: 'resize'; viewport: Size }
  /** The browser's Back is -1. `to` is the path that it led to. */
  | { kind: 'history'; delta: number; to: string }
  /** A `count` of 2 is a whole double click. */
  | ({ kind: 'click'; count: number } & Spot & Pressed)
  /** `points` count from the target's top left at the start. `drop` is for native drag and drop. */
  | ({ kind: 'drag'; points: Point[]; isNative: boolean; drop?: Spot } & Spot & Pressed)
  | ({ kind: 'hover' } & Spot)
  /** Where it ended. With no target, it is the page that scrolled. */
  | { kind: 'scroll'; target?: Target; to: Point }
  /** A turn of the wheel that scrolled nothing, as when it zooms a map. */
  | ({ kind: 'wheel'; delta: Point; modifiers: Modifier[] } & Spot)
  /** One key for each character. */
  | ({ kind: 'type'; text: string } & Focused)
  /** `key` is that of the `KeyboardEvent`. */
  | ({ kind: 'key'; key: string; modifiers: Modifier[] } & Focused)
  /** A `paste` event with this text, which is then inserted unless the app prevents that. */
  | ({ kind: 'paste'; text: string } & Focused)
  /** A field got a whole value with no keys: a slider, a date, autofill. `via` are those on the way. */
  | { kind: 'fill'; target: Target; value: string; via: string[] }
  | { kind: 'select'; target: Target; options: { value: string; label: string }[] }
  /** The answer to a `confirm` or a `prompt`. It follows the step that opened the dialog. */
  | { kind: 'dialog'; isAccepted: boolean; text?: string }
  | { kind: 'unrepeatable'; reason: Unrepeatable; target?: Target };

/** A later mark with the same `id` replaces the fields that it has. A null action takes it back. */
export type InputDetail = {
  id: number;
  action?: InputAction | null;
  start?: number;
  /** The page's path, query and fragment as the step began. */
  path?: string;
  /** The ids of its interactions' marks. */
  contexts?: number[];
  /** It is on the element of the step before it. */
  again?: boolean;
};

/** No export that leaves anything out has the input: it is made of both values and markup. */
export const INPUT_MARKS = { input: unshared<InputDetail>() };
