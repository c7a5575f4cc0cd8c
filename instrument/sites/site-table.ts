import type { SiteRecord } from '../../shared/format/lines.ts';
import type { Range } from './insertions.ts';
import type { Lines } from './positions.ts';

export interface Site {
  /** Offsets in the source. */
  start: number;
  end?: number;
  role: string;
  name: string;
  /** The parts of the markup that its name quotes. */
  quotes?: readonly Range[];
}

/** A module's sites, numbered from 0 in the order that they are added. */
export class SiteTable {
  readonly records: SiteRecord[] = [];
  readonly quotes = new Map<number, readonly Range[]>();
  readonly #lines: Lines;
  readonly #declarations = new Set<number>();

  constructor(lines: Lines) {
    this.#lines = lines;
  }

  /** Whether a signal is declared at this offset. */
  declares(start: number): boolean {
    return this.#declarations.has(start);
  }

  add({ start, end, role, name, quotes }: Site): number {
    if (quotes) this.quotes.set(this.records.length, quotes);
    if (['legacy', 'prop', 'store'].includes(role)) this.#declarations.add(start);
    const record: SiteRecord = [...this.#lines.position(start), role, name];
    if (end !== undefined && end > start) record.push(...this.#lines.position(end));
    return this.records.push(record) - 1;
  }
}
