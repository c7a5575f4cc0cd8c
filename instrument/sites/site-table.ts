import type { SiteRecord } from '../../shared/format/lines.ts';
import type { Lines } from './positions.ts';

export interface Site {
  /** Offsets in the source. */
  start: number;
  end?: number;
  role: string;
  name: string;
}

/** A module's sites, numbered from 0 in the order that they are added. */
export class SiteTable {
  readonly records: SiteRecord[] = [];
  readonly #lines: Lines;
  readonly #declarations = new Set<number>();

  constructor(lines: Lines) {
    this.#lines = lines;
  }

  /** Whether a signal is declared at this offset. */
  declares(start: number): boolean {
    return this.#declarations.has(start);
  }

  add({ start, end, role, name }: Site): number {
    if (['legacy', 'prop', 'store'].includes(role)) this.#declarations.add(start);
    const record: SiteRecord = [...this.#lines.position(start), role, name];
    if (end !== undefined && end > start) record.push(...this.#lines.position(end));
    return this.records.push(record) - 1;
  }
}
