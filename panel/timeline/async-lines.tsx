import { asyncSpanOf, awaitedRuns } from '../../shared/analysis/async-work.ts';
import { hydratablesOf, sizeText, unusedHydratables } from '../../shared/analysis/hydration.ts';
import { flagIn, nodesIn, numberIn, textIn } from '../../shared/analysis/mark-data.ts';
import { valueText } from '../../shared/analysis/value-text.ts';
import { durationText } from '../../shared/analysis/wording.ts';
import { INTERNAL } from '../../shared/format/roles.ts';
import { countUntil } from '../../shared/model/history.ts';
import { labelOf } from '../../shared/analysis/labels.ts';
import type { Trace } from '../../shared/model/trace.ts';
import type { Mark, Moment, Run, Site, TraceNode, Update } from '../../shared/model/types.ts';
import { countText } from '../../shared/text/count-text.ts';
import { placeText } from '../parts/links.tsx';
import { useMoment, useTrace } from '../state/context.ts';

/** What a mark's line says. */
interface Wording {
  verb: string;
  name: string;
  tag?: [text: string, level?: 'warning' | 'error'];
  detail?: string;
  site?: Site;
  duration?: number;
}

const WORDINGS = new Map<string, (mark: Mark, trace: Trace) => Wording | undefined>([
  ['held', held],
  ['released', released],
  ['hydratable', hydratable],
  ['awaited', awaited],
]);

const MAX_NAMED = 3;

export function isAsyncMark({ name }: Mark): boolean {
  return WORDINGS.has(name);
}

/** A hold, its end, an `await` or a `hydratable` key, on one line. */
export function AsyncLine({ mark }: { mark: Mark }) {
  const at = useMoment();
  const wording = WORDINGS.get(mark.name)?.(mark, useTrace());
  const { verb, name, tag, detail, site, duration } = wording ?? { verb: 'note', name: mark.name };
  return (
    <>
      <span class="verb">{verb}</span>{' '}
      <span class="name" title={name}>
        {name}
      </span>{' '}
      {tag && <span class={`tag ${tag[1] ?? ''}`}>{tag[0]}</span>}{' '}
      <span class="detail quiet" title={detail}>
        {detail}
      </span>{' '}
      <span class="where quiet">{placeText(site, at)}</span>{' '}
      <span class="duration quiet">{duration !== undefined && durationText(duration)}</span>
    </>
  );
}

/** How the promise of an async derived's run ended, and how long after its start. */
export function SpanTag({ run, until }: { run: Run; until: Moment }) {
  useTrace();
  const { state, duration } = asyncSpanOf(run, until);
  const level = state === 'rejected' ? 'error' : state === 'pending' ? 'warning' : '';
  return (
    <span class={`tag ${level}`}>
      {state}
      {duration !== undefined && ` after ${durationText(duration)}`}
    </span>
  );
}

/** Says on an update's own line what it was held for. */
export function HeldTag({ update }: { update: Update }) {
  const trace = useTrace();
  const own = trace.marks.slice(
    countUntil(trace.marks, update.at - 1),
    countUntil(trace.marks, update.endAt),
  );
  const mark = own.findLast(({ name }) => name === 'held');
  const waits = mark ? namesOf(awaitedBy(trace, mark), mark) : '';
  if (!waits && mark && flagIn(mark, 'fork')) return null;
  return (
    <span class="tag warning">held for {waits && waits.length <= 24 ? waits : 'async work'}</span>
  );
}

function held(mark: Mark, trace: Trace): Wording {
  const waits = namesOf(awaitedBy(trace, mark), mark);
  const isFork = flagIn(mark, 'fork');
  const until = isFork ? 'until the fork is committed' : 'waits for async work';
  return {
    verb: 'held',
    name: namesOf(writtenIn(trace, mark), mark) || 'the update',
    tag: isFork ? ['fork'] : undefined,
    detail: waits ? `waits for ${waits}` : until,
    site: awaitedBy(trace, mark)[0]?.site,
  };
}

function released(mark: Mark, trace: Trace): Wording {
  // A hold's number is just past the moment at which it began.
  const hold = numberIn(mark, 'hold');
  const index = countUntil(trace.marks, hold - 2);
  const start = trace.marks
    .slice(index, index + 2)
    .find((each) => each.name === 'held' && numberIn(each, 'hold') === hold);
  const outcome = textIn(mark, 'outcome');
  return {
    verb: 'released',
    name: (start && namesOf(writtenIn(trace, start), start)) || 'the update',
    tag: [outcome === 'merged' ? 'merged into another update' : outcome],
    detail: start && `held since update ${start.update.index + 1}`,
    duration: start && mark.time - start.time,
  };
}

function hydratable(mark: Mark, trace: Trace): Wording | undefined {
  const found = hydratablesOf(trace).get(mark.at);
  if (!found) return undefined;
  const { outcome, key, value, size, isPromise, nestedPromises } = found;
  const isUnused = outcome === 'sent' && unusedHydratables(trace).includes(found);
  const tags: Record<typeof outcome, Wording['tag']> = {
    served: ['from the server'],
    computed: ['computed on the client'],
    missing: ['not sent by the server', 'error'],
    sent: isUnused ? ['sent, not used', 'warning'] : ['sent, used later'],
  };
  const details = [
    isPromise && 'a promise',
    size > 0 && sizeText(found),
    nestedPromises > 0 && countText(nestedPromises, 'nested promise'),
    size > 0 && value !== undefined && valueText(value, 80),
  ];
  return {
    verb: 'hydratable',
    name: key ?? '(redacted)',
    tag: tags[outcome],
    detail: details.filter(Boolean).join(', '),
    site: mark.site,
  };
}

function awaited(mark: Mark): Wording {
  const { site } = mark;
  return { verb: 'await', name: site?.name ?? '', site, duration: numberIn(mark, 'duration') };
}

function awaitedBy(trace: Trace, hold: Mark): TraceNode[] {
  return awaitedRuns(trace, hold).map(({ node }) => node);
}

/** The state that a hold has, or with none the deriveds. */
function writtenIn(trace: Trace, hold: Mark): TraceNode[] {
  const nodes = nodesIn(trace, hold, 'signals').filter(({ role }) => role !== INTERNAL);
  const state = nodes.filter(({ kind }) => kind === 'state');
  return state.length > 0 ? state : nodes;
}

function namesOf(nodes: TraceNode[], { at }: Mark): string {
  const names = new Set(nodes.slice(0, MAX_NAMED).map((node) => labelOf(node, at)));
  return [...names].join(', ') + (nodes.length > MAX_NAMED ? ', …' : '');
}
