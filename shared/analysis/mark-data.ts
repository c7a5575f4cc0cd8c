import type { Json } from '../format/lines.ts';
import { isRecord } from '../format/parse-line.ts';
import type { Trace } from '../model/trace.ts';
import type { Mark, TraceNode } from '../model/types.ts';

// A mark's data comes from a trace, so each field is checked as it is taken.

function field({ data }: Mark, name: string): Json | undefined {
  return isRecord(data) ? data[name] : undefined;
}

export function textIn(mark: Mark, name: string): string {
  const found = field(mark, name);
  return typeof found === 'string' ? found : '';
}

export function numberIn(mark: Mark, name: string): number {
  const found = field(mark, name);
  return typeof found === 'number' ? found : 0;
}

export function flagIn(mark: Mark, name: string): boolean {
  return field(mark, name) === true;
}

export function listIn(mark: Mark, name: string): Json[] {
  const found = field(mark, name);
  return Array.isArray(found) ? found : [];
}

export function nodesIn({ nodes }: Trace, mark: Mark, name: string): TraceNode[] {
  return listIn(mark, name).flatMap((id) => nodes.get(Number(id)) ?? []);
}
