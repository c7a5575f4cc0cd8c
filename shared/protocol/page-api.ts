import type { Transport } from './transport.ts';

/** `window.__runescope`. */
export interface PageApi {
  /** Finishes pending checks, and gives the text of a trace file. */
  exportTrace(): Promise<string>;
  pause(): void;
  resume(): void;
  /** Answers a panel on a transport of the caller's own. Returns a function that stops. */
  connect(transport: Transport): () => void;
}
