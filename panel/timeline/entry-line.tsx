import { differenceSummary } from '../../shared/analysis/change-summary.ts';
import { countedWritesText } from '../../shared/analysis/counted-writes.ts';
import { destroyerOf, sequelOf } from '../../shared/analysis/destructions.ts';
import { instanceText } from '../../shared/analysis/labels.ts';
import { recreationOf } from '../../shared/analysis/rebuilds.ts';
import { valueText } from '../../shared/analysis/value-text.ts';
import { durationText } from '../../shared/analysis/wording.ts';
import type {
  Destruction,
  Entry,
  Gap,
  Moment,
  Run,
  Teardown,
  Update,
  Write,
} from '../../shared/model/types.ts';
import { countText } from '../../shared/text/count-text.ts';
import { ForkTag } from '../parts/fork-tag.tsx';
import { KindIcon } from '../parts/kind-icon.tsx';
import { placeText } from '../parts/links.tsx';
import { useMoment, useTrace } from '../state/context.ts';
import { isUnderWay } from '../state/moments.ts';
import { ChangeText, ValueText } from '../values/value-text.tsx';
import { AsyncLine, HeldTag, isAsyncMark, SpanTag } from './async-lines.tsx';
import { DiagnosticLine, DiagnosticTags, isDiagnostic } from './diagnostic-line.tsx';
import {
  countsText,
  entryName,
  rebuildCauseText,
  siteOfEntry,
  triggerText,
  updateText,
} from './entry-text.ts';

const LIMIT = 40;

const VERBS: Readonly<Record<Entry['type'], string>> = {
  write: 'write',
  run: 'run',
  teardown: 'teardown',
  read: 'old read',
  destroy: 'destroy',
  error: 'error',
  mark: 'note',
};

interface Props {
  entry: Entry;
  /** It tells no outcome that came after this. */
  until?: Moment;
  /** A line above it says what made or destroyed it. */
  isExplained?: boolean;
}

/** One write, run or other event, on one line. */
export function EntryLine({ entry, until = Infinity, isExplained = false }: Props) {
  const at = useMoment();
  if (isDiagnostic(entry)) return <DiagnosticLine mark={entry} />;
  if (entry.type === 'mark' && isAsyncMark(entry)) return <AsyncLine mark={entry} />;
  const isOver = !isUnderWay(entry, until);
  const instance = <Instance text={entry.node && instanceText(entry.node, entry.at)} />;
  // Nothing may come between a name and the path inside it.
  const hasPath = isOver && 'to' in entry && Boolean(differenceSummary(entry)?.path);
  return (
    <>
      <Subject entry={entry} name={entryName(entry)} /> {!hasPath && instance}
      {isOver ? (
        <Outcome entry={entry} isExplained={isExplained} />
      ) : (
        <span class="detail quiet">under way</span>
      )}
      {hasPath && <> {instance}</>}
      {entry.type === 'run' && entry.node.role === 'async' && !entry.threw && (
        <SpanTag run={entry} until={until} />
      )}
      {entry.type === 'run' && isOver && entry.countedWrites !== undefined && (
        <span class="tag">{countedWritesText(entry)}</span>
      )}
      {'fork' in entry && <ForkTag entry={entry} />}
      {entry.type === 'write' && entry.actor === 'panel' && (
        <span class="tag">by the panel</span>
      )}{' '}
      <span class="where quiet">{placeText(siteOfEntry(entry), at)}</span>{' '}
      <span class="duration quiet">
        {isOver && 'duration' in entry && durationText(entry.duration)}
      </span>
    </>
  );
}

/** The start of an entry's line: what happened, and to what. */
export function Subject({ entry, name }: { entry: Entry; name: string }) {
  const verb = entry.type === 'read' && !entry.stale ? 'read' : VERBS[entry.type];
  return (
    <>
      <span class={`verb verb-${entry.type}`}>{verb}</span>{' '}
      {entry.type !== 'mark' && entry.type !== 'error' && <KindIcon kind={entry.node.kind} />}
      <span class={entry.type === 'error' ? 'name error' : 'name'} title={name}>
        {name}
      </span>
    </>
  );
}

/** The key of the row that something is in. */
export function Instance({ text }: { text: string | undefined }) {
  if (text === undefined) return null;
  return (
    <>
      <span class="row-key" title={`Instance ${text}`}>
        {text}
      </span>{' '}
    </>
  );
}

function Outcome({ entry, isExplained }: Props) {
  if (entry.type === 'write') return <WideChange change={entry} />;
  if (entry.type === 'read') return <ValueText value={entry.value} />;
  if (entry.type === 'teardown' || entry.type === 'destroy') {
    return isExplained ? null : <EndCause entry={entry} />;
  }
  if (entry.type !== 'run') return null;
  if (entry.threw) return <span class="tag error">threw</span>;
  if (isExplained && entry.reason === 'first') return <WideChange change={entry} />;
  if (entry.from === undefined) return <Detail text={triggerText(entry)} />;
  return (
    <>
      <WideChange change={entry} /> {recreationOf(entry) && <Detail text={triggerText(entry)} />}
    </>
  );
}

/** Two long values must both fit. One alone can have the rest of the line. */
function WideChange({ change }: { change: Write | Run }) {
  const isFromShort = valueText(change.from, LIMIT).length < LIMIT / 2;
  return <ChangeText change={change} limit={isFromShort ? LIMIT * 4 : LIMIT} />;
}

/** A teardown before a run says nothing: the run's own row comes next. */
function EndCause({ entry }: { entry: Teardown | Destruction }) {
  const trace = useTrace();
  const end = entry.type === 'teardown' ? sequelOf(trace, entry) : destroyerOf(trace, entry.node);
  return end && 'what' in end ? <Detail text={rebuildCauseText(end, entry.at)} /> : null;
}

export function Change({ text }: { text: string }) {
  return (
    <span class="change" title={text}>
      {text}
    </span>
  );
}

export function Detail({ text }: { text: string }) {
  return (
    <span class="detail quiet" title={text}>
      {text}
    </span>
  );
}

/** `since` is the time at which its interaction began. */
export function UpdateLine({ update, since }: { update: Update; since: number }) {
  const delay = update.time - since;
  return (
    <>
      <span class="ordinal quiet">{update.index + 1}</span>{' '}
      <span class="title">{updateText(update)}</span>{' '}
      <span class="detail quiet" title="With those of Svelte and of libraries">
        {countsText(update)}
      </span>
      <UpdateTags update={update} />{' '}
      <span class="where quiet">{delay >= 1000 && `+${durationText(delay)}`}</span>{' '}
      <span class="duration quiet">{durationText(update.duration)}</span>
    </>
  );
}

function UpdateTags({ update }: { update: Update }) {
  const { counts, held, fork } = update;
  return (
    <>
      {counts.errors > 0 && <span class="tag error">{countText(counts.errors, 'error')}</span>}
      <DiagnosticTags update={update} />
      {held && <HeldTag update={update} />}
      {fork && <span class="tag">fork</span>}
    </>
  );
}

export function gapText({ cause, events, mayBeCleared, time, since }: Gap): string {
  if (since !== undefined) {
    const lost = `${durationText(time - since)} of a long interaction, ${countText(events, 'event')},`;
    return `${lost} dropped when the buffer was full. The graph is still complete.`;
  }
  if (cause === 'paused') {
    return 'Recording was paused here. What happened meanwhile is not in the trace.';
  }
  const how =
    cause === 'cleared'
      ? cause
      : mayBeCleared
        ? 'cleared or dropped'
        : 'dropped when the buffer was full';
  return `${countText(events, 'earlier event')} ${how}. The graph is still complete.`;
}
