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
}
