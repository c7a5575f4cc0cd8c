import type { Header } from '../format/lines.ts';
import { redact, type ExportOptions } from '../format/redact.ts';
import type { Trace } from '../model/trace.ts';
import { chromeEventLines } from './chrome-events.ts';
import { readLines } from '../model/read-trace.ts';

export type ExportFormat = 'runetrace' | 'chrome';

/** The lines of an export, and a name for its file. Every format is made of the redacted trace. */
export function exportFile(
  whole: { lines: string[]; trace?: Trace },
  format: ExportFormat,
  kept: ExportOptions,
): { name: string; lines: Iterable<string> } {
  const lines = redact(whole.lines, kept);
  const isChrome = format === 'chrome';
  const known = lines === whole.lines ? whole.trace : undefined;
  const trace = known ?? readLines(isChrome ? lines : lines.slice(0, 1));
  return isChrome
    ? { name: `${stemOf(trace.header)}.json`, lines: chromeEventLines(trace) }
    : { name: `${stemOf(trace.header)}.runetrace`, lines };
}

/** It says what was left out, so that the wrong file is not sent. */
export function stemOf({ startedAt, redacted = [] }: Header): string {
  const time = new Date(startedAt).toLocaleString('sv').replace(/\D+/g, '-');
  const without = (['values', 'source'] as const).filter((part) => redacted.includes(part));
  return ['runescope', time, ...without.map((part) => `no-${part}`)].join('-');
}
