import type { Target } from '../format/input-marks.ts';
import type { ExportOptions } from '../format/redact.ts';
import type { Transport } from './transport.ts';

/** `window.__runescope`. */
export interface PageApi {
  /** Finishes pending checks, and gives the text of a trace file. */
  exportTrace(kept?: ExportOptions): Promise<string>;
  pause(): void;
  resume(): void;
  /** Answers a panel on a transport of the caller's own. Returns a function that stops. */
  connect(transport: Transport): () => void;
  /** Unset outside a browser, and in older releases. */
  targets?: PageTargets;
}

/** `problem` ends a sentence about the target. The page may yet change, so it is worth asking again. */
export type Found<E = PageElement> =
  { element: E; problem?: undefined } | { element?: undefined; problem: string };

/** `Element`, where the DOM's types are known. */
type PageElement = typeof globalThis extends { Element: { prototype: infer E } } ? E : object;

/** How recorded input names the page's elements. */
export interface PageTargets {
  describe(element: PageElement): Target;
  /** Only a visible element, and only if no other could be meant. */
  find(target: Target): Found;
  /** The visible links, buttons and fields. Never show the value of one that `isSecret`. */
  controls(): { element: PageElement; target: Target; isSecret: boolean }[];
}
