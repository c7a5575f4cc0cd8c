import { partsOf } from '../../shared/analysis/change-summary.ts';
import { diffOfWrite, type Diff, type Difference } from '../../shared/analysis/value-diff.ts';
import { atDifference, stringIn } from '../../shared/analysis/value-text.ts';
import type { Run, Write } from '../../shared/model/types.ts';
import { Some } from '../parts/some.tsx';
import { TextDiff } from './text-diff.tsx';
import { ValueText } from './value-text.tsx';

/** Strings up to this long are seen whole in the line of the change itself. */
const SHORT_TEXT = 16;

/**
 * What differs inside an object or a string that a write or a derived's run replaced. Under the line
 * of a write, it is there only if it has more to say than that line.
 */
export function ValueDiff({ change }: { change: Write | Run }) {
  const diff = diffOfWrite(change);
  const [first] = diff?.differences ?? [];
  const whole = first?.path === '' ? first : change;
  const [from, to] = [stringIn(whole.from), stringIn(whole.to)];
  if (from && to) {
    const isLong = Math.max(from.text.length, to.text.length) > SHORT_TEXT;
    const isKnown =
      whole === first || (typeof whole.from === 'string' && typeof whole.to === 'string');
    return isLong && isKnown && from.text !== to.text ? <TextDiff from={from} to={to} /> : null;
  }
  if (!diff || whole === first) return null;
  const { differences, lists } = diff;
  if (change.type === 'write' && differences.length <= 1 && partsOf(diff).length <= 1) return null;
  // The counts come first among the parts. An item that is listed alone needs none.
  const counts = partsOf({ ...diff, differences: [] }).filter((_, index) => {
    const { added = 0, removed = 0, moved = 0 } = lists[index] ?? {};
    return added + removed + moved > 1 || !differences.some(({ list }) => list === lists[index]);
  });
  return (
    <div class="diff" role="group" aria-label="Difference">
      {counts.map(({ path, change: text }, index) => (
        <div key={index} class="line">
          {path && <span class="name">{path}</span>} <span class="change">{text}</span>
        </div>
      ))}
      <Some items={differences} limit={5}>
        {(difference, index) => <DifferenceLine key={index} {...difference} />}
      </Some>
      <Verdict diff={diff} />
    </div>
  );
}

function DifferenceLine({ path, from, to, movedFrom }: Difference) {
  const hasMoved = movedFrom !== undefined;
  const [before, after] =
    from === undefined || to === undefined ? [from, to] : atDifference(from, to, 40);
  return (
    <div class="line">
      <span class="sign">
        {hasMoved ? '↕' : from === undefined ? '+' : to === undefined ? '−' : '~'}
      </span>{' '}
      <span class="name">{path}</span>{' '}
      {hasMoved ? (
        <span class="change">
          <span class="quiet">from [{movedFrom}]</span> <ValueText value={to} />
        </span>
      ) : (
        <span class="change">
          {before !== undefined && (
            <del>
              <ValueText value={before} />
            </del>
          )}
          {before !== undefined && after !== undefined && ' → '}
          {after !== undefined && (
            <ins>
              <ValueText value={after} />
            </ins>
          )}
        </span>
      )}
    </div>
  );
}

function Verdict({ diff: { differences, lists, isCut } }: { diff: Diff }) {
  if (differences.length + lists.length > 0) {
    return isCut ? <p class="quiet">Compared only in part, so more may have changed.</p> : null;
  }
  return (
    <p>
      {isCut
        ? 'Compared only in part, and no difference was found there.'
        : 'The result has the same contents as the last. Svelte counts it as a change.'}
    </p>
  );
}
