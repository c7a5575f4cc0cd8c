import type { Group } from '../../shared/analysis/groups.ts';
import { durationText } from '../../shared/analysis/wording.ts';
import { countText, timesText } from '../../shared/text/count-text.ts';
import { KindIcon } from '../parts/kind-icon.tsx';
import { placeText } from '../parts/links.tsx';
import { useMoment } from '../state/context.ts';
import type { Fold } from './entry-folds.ts';
import { Change, Detail, Instance, Subject } from './entry-line.tsx';
import { entryName, siteOfEntry } from './entry-text.ts';
import { spanText, type FoldSummary } from './fold-summary.ts';
import type { Part } from './sections.ts';

const VERBS = { router: 'write', elements: 'bind', nothing: 'same' };

/** Several entries of an update, on one line. */
export function FoldLine({ fold, summary }: { fold: Fold; summary: FoldSummary }) {
  const at = useMoment();
  const { kind, branches } = fold;
  const { name, detail, instance, write, duration } = summary;
  const [{ entry, hasTrouble, isIdle }] = branches;
  const isOneLine = kind === 'statement' || kind === 'repeat';
  return (
    <>
      {isOneLine ? (
        <Subject entry={write ?? entry} name={name} />
      ) : kind === 'mount' || kind === 'destroy' ? (
        <>
          <span class="verb">{kind}</span> <KindIcon kind="component" />
          <span class="name" title={name}>
            {name}
          </span>
        </>
      ) : (
        <>
          <span class="verb">{VERBS[kind]}</span> <span class="title quiet">{name}</span>
        </>
      )}{' '}
      <Instance text={instance} />
      {kind === 'repeat' && <span class="times">{timesText(branches.length)}</span>}{' '}
      {hasTrouble && entry.type === 'run' && (
        <span class={entry.threw ? 'tag error' : 'tag warning'}>
          {entry.threw ? 'threw' : 'problem inside'}
        </span>
      )}{' '}
      {write ? (
        <Change text={detail} />
      ) : (
        <Detail text={kind === 'repeat' && isIdle ? `no change ${detail}` : detail} />
      )}{' '}
      <span class="where quiet">{isOneLine && placeText(siteOfEntry(entry), at)}</span>{' '}
      <span class="duration quiet">{duration !== undefined && durationText(duration)}</span>
    </>
  );
}

/** Updates that each start with the same write, on one line. */
export function FramesLine({ parts }: { parts: Group<Part> }) {
  const at = useMoment();
  const [first, last] = [parts[0].first, parts.at(-1)?.first];
  if (first?.type !== 'write' || last?.type !== 'write') return null;
  const isOneNode = parts.every((part) => part.first?.node === first.node);
  const duration = parts.reduce((sum, { update }) => sum + update.duration, 0);
  return (
    <>
      <Subject entry={first} name={entryName(first)} />{' '}
      {isOneNode && <Change text={spanText(first, last)} />}{' '}
      <span class="times">{countText(parts.length, 'update')}</span>{' '}
      <span class="where quiet">{placeText(siteOfEntry(first), at)}</span>{' '}
      <span class="duration quiet">{durationText(duration)}</span>
    </>
  );
}
