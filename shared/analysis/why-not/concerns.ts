import { IN_PLACE } from '../../format/in-place.ts';
import { LOAD } from '../../format/kit-marks.ts';
import { INTERNAL } from '../../format/roles.ts';
import { isComposite } from '../../format/value.ts';
import { interactionOf } from '../../model/contexts.ts';
import { lastUntil } from '../../model/history.ts';
import { isFolded, isFoldedCode, type Hidden } from '../../model/libraries.ts';
import { prepareIndex } from '../../model/node-index.ts';
import type { Work } from '../../model/slices.ts';
import type { Trace } from '../../model/trace.ts';
import type { Entry, Interaction, Mark, Moment, TraceNode, Write } from '../../model/types.ts';
import { authorOf } from '../causes.ts';
import { Exports } from '../exports.ts';
import { hasFact } from '../facts.ts';
import { putOffsIn } from '../late-runs.ts';
import { loadsBehind } from './feeding-loads.ts';
import { whyNot } from './index.ts';
import { latestStep, whyNotLoad } from './loads.ts';
import { pagePartsOf } from './page-parts.ts';
import { isOfAnother, ownRepeatOf, touches, type Found } from './related-findings.ts';
import { subjectOf, surePartOf, type Subject } from './subject.ts';
import { suspectWrites } from './suspect-writes.ts';
import type { WhyNotReason } from './types.ts';
import { changesInPlace, plainAssignments } from './unseen-changes.ts';

/** Something that happened, which a reaction might have followed and did not. */
export interface Concern {
  /** What did not run. For an effect that writes what was asked about, that effect. */
  reaction: TraceNode;
  at: Moment;
  interaction: Interaction | undefined;
  /** What happened: a write, a change to something of this name that is no signal, or a skipped load. */
  write?: Write;
  name?: string;
  load?: TraceNode;
  /** Empty if only the finding tells of it. */
  reasons: WhyNotReason[];
  finding?: Found;
  /** The finding's words and evidence are of another instance of the same code. */
  isOfAnother?: boolean;
  /** It left a block round what was asked about, or an object that this reads, with an old value. */
  isIndirect?: boolean;
  /** The record shows that the reaction was left with an old value. */
  isProved: boolean;
}

export interface ConcernOptions {
  findings?: readonly Found[];
  hidden?: Hidden;
  /** Blocks round what is asked about. Only what is proved of them is listed, and it proves nothing of what is in them. */
  round?: readonly TraceNode[];
}

const MAX_AUTHORS = 5;

/** What concerns some reactions at a moment: the proved first, then findings, then the latest. */
export function* concernsOf(
  trace: Trace,
  reactions: readonly TraceNode[],
  at: Moment,
  { findings = [], hidden, round = [] }: ConcernOptions = {},
): Work<Concern[]> {
  yield* prepareIndex(trace);
  const exports = findings.length > 0 ? new Exports(trace) : undefined;
  const asked = new Set([...reactions, ...round]);
  const limit = asked.size + MAX_AUTHORS;
  const found: Concern[] = [];
  function* ofSubject(subject: Subject): Work<Concern[]> {
    yield;
    const own = [...(yield* ofWrites(subject, hidden)), ...ofUnseen(subject), ...ofLoads(subject)];
    yield;
    for (const finding of findings) {
      if (exports) addFinding(own, finding, subject, touches(finding, subject, exports));
    }
    return own;
  }
  // The set grows on the way.
  for (const reaction of asked) {
    const subject = subjectOf(trace, reaction, at, hidden);
    const own = yield* ofSubject(subject);
    const proved = own.filter(({ isProved }) => isProved);
    if (round.includes(reaction)) {
      found.push(...proved.map(indirect));
      continue;
    }
    const part = proved.length > 0 ? surePartOf(subject, hidden) : undefined;
    const sure = part ? (yield* ofSubject(part)).filter(({ isProved }) => isProved) : proved;
    const matters = new Set(sure.map(matterOf));
    found.push(
      ...own.map((one) => (one.isProved && !matters.has(matterOf(one)) ? indirect(one) : one)),
    );
    for (const effect of authorsOf(subject, hidden)) if (asked.size < limit) asked.add(effect);
  }
  return distinct(found);
}

function indirect(concern: Concern): Concern {
  return { ...concern, isProved: false, isIndirect: true };
}

function matterOf({ write, reasons: [reason], finding }: Concern): unknown {
  return write ?? reason?.entry ?? finding;
}

function* ofWrites(subject: Subject, hidden: Hidden | undefined): Work<Concern[]> {
  const { trace, reaction, at } = subject;
  const found: Concern[] = [];
  for (const { write, codes } of yield* suspectWrites(subject)) {
    // A row that is given a new item leaves behind what it copied from the old one.
    const isOfRow = write.node.role === 'item' && codes.includes('read-at-setup');
    if (!isOfRow && !isUsersWrite(write, hidden)) continue;
    const all = whyNot(trace, reaction, write, at).reasons;
    const reasons = all.filter(({ code }) => codes.includes(code));
    if (reasons.length > 0) found.push(concernOf(reaction, write, reasons));
    yield;
  }
  return found;
}

export function concernOf(reaction: TraceNode, write: Write, reasons: WhyNotReason[]): Concern {
  const isProved = reasons.some((reason) => provesStale(reason, write));
  return { reaction, at: write.at, interaction: interactionOf(write), write, reasons, isProved };
}

/** A copy that starts some state, or that is taken in `untrack`, is meant to stay behind. */
function provesStale(
  { code, uncertain, entry, node, places }: WhyNotReason,
  write: Write,
): boolean {
  if (code !== 'read-at-setup' || uncertain || !entry) return false;
  const facts = ['untracked', 'first-value', 'first-value-of'] as const;
  if (places.some(({ site }) => facts.some((fact) => hasFact(site, fact)))) return false;
  // Of a new object, the part that was copied may be the same.
  return node === write.node && entry.at < write.at && !isComposite(write.to);
}

/** One to the user's own state, and no bookkeeping of a block or a binding. */
export function isUsersWrite({ node, site, at, resultOf }: Write, hidden?: Hidden): boolean {
  if (resultOf || [INTERNAL, 'item', 'index'].includes(node.role)) return false;
  if (site?.role === 'write' && !isFoldedCode(site.module, hidden)) return true;
  return !isFolded(node, at, hidden);
}

function ofUnseen(subject: Subject): Concern[] {
  const { reaction } = subject;
  return [...changesInPlace(subject), ...plainAssignments(subject)].map(
    ({ mark, name, reason }) => ({
      reaction,
      at: mark.at,
      interaction: interactionIn(mark),
      name,
      reasons: [reason],
      // An effect may keep its own notes in a plain variable, such as a timer's id.
      isProved: reaction.kind !== 'effect',
    }),
  );
}

function interactionIn(entry: Entry | undefined): Interaction | undefined {
  if (!entry) return undefined;
  return entry.type === 'mark' || entry.type === 'read'
    ? entry.context?.interaction
    : interactionOf(entry);
}

function ofLoads({ trace, reaction, readers, signals, at }: Subject): Concern[] {
  const wait = latestStep(trace, at);
  if (!wait || wait.at < reaction.createdAt) return [];
  const loads = signals
    .filter(({ kit }) => kit === 'shown')
    .flatMap((data) =>
      readers
        .filter(({ dependencies }) =>
          lastUntil(dependencies, at)?.list.some(({ node }) => node === data),
        )
        .flatMap((reader) => loadsBehind(trace, reader, data, at)),
    )
    .map(({ load }) => load);
  return [...new Set(loads)].flatMap((load) => {
    const { reasons, run } = whyNotLoad(trace, load, undefined, at);
    if (run || load.role !== LOAD || reasons[0]?.code === 'other-route') return [];
    const { interaction } = wait.step?.context ?? {};
    return { reaction, at: wait.at, interaction, load, reasons, isProved: false };
  });
}

/** A finding that names the same line to change, or has the same evidence, is the same matter. */
function addFinding(own: Concern[], merged: Found, subject: Subject, isTouched: boolean): void {
  const { trace, reaction, at } = subject;
  const finding = (isTouched && ownRepeatOf(merged, subject)) || merged;
  if (finding.at > at) return;
  const [line] = finding.places;
  const isEvidence = (entry: Entry): boolean =>
    finding.evidence.some(
      (one) =>
        one === entry || (one.type === 'mark' && entry.type === 'mark' && isSameMatter(one, entry)),
    );
  const same = own.filter(({ reasons }) =>
    reasons.some(
      ({ code, entry, places }) =>
        code !== 'same-value' &&
        ((entry && isEvidence(entry)) ||
          (isTouched && places.some(({ site }) => lineOf(site) === lineOf(line?.site)))),
    ),
  );
  if (same.length === 0 && !isTouched) return;
  const isOthers = isOfAnother(finding, subject);
  const isProved = finding.severity !== 'hint' && !isOthers;
  for (const concern of same) {
    concern.finding ??= finding;
    concern.isProved ||= isProved;
  }
  if (same.length > 0) return;
  const interaction = interactionIn(finding.evidence.at(-1));
  // What was made after the finding showed has the newer value.
  const isStale = isProved && finding.at > reaction.createdAt;
  const read = finding.evidence.find((entry) => entry.type === 'read');
  own.push({
    reaction,
    at: finding.at,
    interaction,
    // A navigation replaces all of `data`, and the rest of that has nothing to do with this.
    name: read && pagePartsOf(trace, read)[0]?.name,
    reasons: [],
    finding,
    isOfAnother: isOthers,
    isProved: isStale,
  });
}

/** Two changes in place to what one signal holds. */
function isSameMatter(a: Mark, b: Mark): boolean {
  return a.name === IN_PLACE && b.name === IN_PLACE && a.node === b.node && a.site === b.site;
}

function lineOf(site: Found['places'][number]['site']): string {
  return `${site?.module.base} ${site?.location.line}`;
}

/** The user's effects that last wrote the state which it reads. */
function authorsOf({ trace, signals, at }: Subject, hidden: Hidden | undefined): TraceNode[] {
  const putOffOf = putOffsIn(trace);
  return signals.flatMap(({ writes }) => {
    const write = lastUntil(writes, at);
    const author = write && (authorOf(write) ?? putOffOf(write)?.run)?.node;
    return author?.kind === 'effect' && !isFolded(author, at, hidden) ? author : [];
  });
}

/** One for each finding, and for each reason at each line. */
function distinct(concerns: Concern[]): Concern[] {
  const seen = new Set<unknown>();
  const weight = ({ isProved, finding }: Concern): number => (isProved ? 2 : finding ? 1 : 0);
  return concerns
    .toSorted((a, b) => weight(b) - weight(a) || b.at - a.at)
    .filter(({ finding, reasons: [reason], load }) => {
      const keys = [
        finding?.id ?? load,
        reason && !load && `${reason.code} ${reason.places[0]?.site.id}`,
      ].filter(Boolean);
      const isNew = !keys.some((key) => seen.has(key));
      for (const key of keys) seen.add(key);
      return isNew;
    });
}
