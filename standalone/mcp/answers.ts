import { LookupError, matchesOf, search, type Instances } from '../../shared/analysis/lookup.ts';
import { countedWritesNear, countedWritesText } from '../../shared/analysis/counted-writes.ts';
import { startText } from '../../shared/analysis/wording.ts';
import { dependenciesAt } from '../../shared/model/history.ts';
import { nameOf } from '../../shared/model/names.ts';
import type { Trace } from '../../shared/model/trace.ts';
import { counted, textOf, type TextLine } from '../../shared/text/lines.ts';
import { nodeLine, valuePieces } from '../../shared/text/nodes.ts';
import { entryLines } from '../../shared/text/timeline.ts';
import { BrowserError } from '../browser/browser-error.ts';
import type { CallToolResult } from './sdk.ts';

/** With the line that says so, 8,000 characters: about 2,000 tokens. */
const MAX_ANSWER = 7950;
const MAX_LINE = 600;
const MAX_READS = 8;
const UPDATE_LINES = 100;

/** Lines as text, cut to a size that leaves an agent room to think. */
export function answerText(lines: TextLine[]): string {
  const kept: string[] = [];
  let size = 0;
  for (const line of lines) {
    const whole = textOf([line]);
    const text = whole.length > MAX_LINE ? `${whole.slice(0, MAX_LINE)}…` : whole;
    if ((size += text.length + 1) > MAX_ANSWER) {
      kept.push(`… ${counted(lines.length - kept.length, 'more line')} left out. Ask for less.`);
      break;
    }
    kept.push(text);
  }
  return kept.join('\n');
}

/** What a tool answers. An error's message is for the agent. */
export async function resultOf(work: () => Promise<TextLine[]>): Promise<CallToolResult> {
  try {
    return { content: [{ type: 'text', text: answerText(await work()) }] };
  } catch (error) {
    if (!(error instanceof Error)) throw error;
    const details = error instanceof BrowserError ? error.details : [];
    const lines = error instanceof LookupError ? error.lines : [error.message, ...details];
    return {
      isError: true,
      content: [{ type: 'text', text: answerText(lines.map((line) => [line])) }],
    };
  }
}

export function signalLines(trace: Trace, query: string, limit: number): TextLine[] {
  const exact = query === '' ? [] : matchesOf(trace, query);
  const others = search(trace, query).filter(([node]) => !exact.some(([it]) => it === node));
  const found = [...exact, ...others];
  if (found.length === 0) return [[`Nothing has "${query}" in its name or file.`]];
  const rest = found.length > limit ? [[`and ${found.length - limit} more`]] : [];
  return [...found.slice(0, limit).flatMap((instances) => summaryLines(trace, instances)), ...rest];
}

function summaryLines(trace: Trace, instances: Instances): TextLine[] {
  const node = instances.at(-1) ?? instances[0];
  const runs = instances.reduce((sum, { runCount }) => sum + runCount, 0);
  const writes = instances.reduce((sum, instance) => sum + instance.writes.length, 0);
  const countedWrites = countedWritesNear(instances);
  const reads = dependenciesAt(node).map((dependency) => nameOf(dependency.node));
  const facts = [
    instances.length > 1 ? `${instances.length} instances, the last #${node.id}` : `#${node.id}`,
    node.destroyedAt !== Infinity && 'destroyed',
    runs > 0 && counted(runs, 'run'),
    writes > 0 && counted(writes, 'write'),
    countedWrites > 0 && `its block made ${countedWritesText({ countedWrites })}`,
    reads.length > 0 && `reads ${reads.slice(0, MAX_READS).join(', ')}`,
    reads.length > MAX_READS && `${reads.length - MAX_READS} more`,
  ];
  return [
    [...nodeLine(node), ...valuePieces(trace, node)],
    [`  ${facts.filter(Boolean).join('; ')}`],
  ];
}

/** The last updates up to number `until`, oldest first. They share a budget of lines. */
export function updateLines({ updates }: Trace, count: number, until = Infinity): TextLine[] {
  const shown = updates.slice(0, until).slice(-count);
  if (shown.length === 0) return [['The trace has no updates.']];
  const share = Math.ceil(UPDATE_LINES / shown.length);
  return shown.flatMap((update): TextLine[] => {
    const lines = entryLines(update);
    const { writes, runs } = update.counts;
    const title = `Update ${update.index + 1} of ${updates.length}: ${startText(update)}`;
    const rest = lines.length > share ? [[`  and ${lines.length - share} more`]] : [];
    const counts = ` (${counted(writes, 'write')}, ${counted(runs, 'run')})`;
    return [[title, counts], ...lines.slice(0, share), ...rest];
  });
}
