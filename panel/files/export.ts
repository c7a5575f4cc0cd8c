import { chromeEventLines } from '../../shared/files/chrome-events.ts';
import { readTraceFile } from '../../shared/files/read.ts';
import { encodeLines } from '../../shared/files/write.ts';
import { redact } from '../../shared/format/redact.ts';
import { download } from '../parts/download.ts';
import type { Panel } from '../state/panel.ts';

export type ExportFormat = 'runetrace' | 'chrome';

/** Downloads the trace that is shown. */
export async function exportShown(panel: Panel, format: ExportFormat): Promise<void> {
  if (!panel.view.trace.peek()) throw new Error('There is no trace to save.');
  const lines = redact(await shownLines(panel), panel.exported.peek());
  const { trace } = readTraceFile(format === 'chrome' ? lines.join('\n') : (lines[0] ?? ''));
  const pieces = encodeLines(format === 'chrome' ? chromeEventLines(trace) : lines);
  const time = new Date(trace.header.startedAt).toLocaleString('sv').replace(/\D+/g, '-');
  const name = `runescope-${time}.${format === 'chrome' ? 'json' : 'runetrace'}`;
  download(new Blob([...pieces], { type: 'application/octet-stream' }), name);
}

async function shownLines(panel: Panel): Promise<string[]> {
  const saved = panel.saved.peek();
  if (saved) return saved.lines;
  const session = panel.session.peek();
  await session?.catchUp();
  return session?.lines() ?? [];
}
