import { useState } from 'preact/hooks';
import type { DependencyReport } from '../../shared/analysis/dependency-report.ts';
import { isCounter } from '../../shared/analysis/wording.ts';
import { INTERNAL } from '../../shared/format/roles.ts';
import { lastUntil } from '../../shared/model/history.ts';
import { labelOf } from '../../shared/analysis/labels.ts';
import { siteOf } from '../../shared/model/names.ts';
import type { Moment, Site } from '../../shared/model/types.ts';
import { Excerpt } from '../parts/excerpt.tsx';
import { timesText } from '../../shared/text/count-text.ts';
import { NodeLink, PlaceLink } from '../parts/links.tsx';
import { Some } from '../parts/some.tsx';
import { usePanel } from '../state/context.ts';
import { ChangeText, SignalValue } from '../values/value-text.tsx';

interface Props {
  reports: DependencyReport[];
  at: Moment;
  /** Adds where each was created, updated and read, and unfolds those that changed. */
  detailed?: boolean;
  /** Whether selecting one also takes the views to `at`. */
  travels?: boolean;
  depth?: number;
}

const UNFOLDED_DEPTH = 3;
const MAX_PLACES = 4;

/** Dependencies, those that changed first. A derived unfolds to its own. */
export function DependencyTree({ reports, ...rest }: Props) {
  const internals = usePanel().view.showInternals.value;
  const shown = internals ? reports : withoutInternals(reports);
  const sorted = [
    ...shown.filter(({ changes }) => changes.length > 0),
    ...shown.filter(({ changes }) => changes.length === 0),
  ];
  return (
    <div class="dependencies">
      <Some items={sorted} limit={rest.depth ? 6 : 12}>
        {(report, index) => (
          <Dependency
            key={report.node.id}
            report={report}
            repeats={isSameLine(report.readAt[0], sorted[index - 1]?.readAt[0])}
            {...rest}
          />
        )}
      </Some>
    </div>
  );
}

function withoutInternals(reports: DependencyReport[]): DependencyReport[] {
  const all = new Map(reports.map((report) => [report.node, report]));
  // The map grows on the way.
  for (const [node, report] of all) {
    if (node.role !== INTERNAL) continue;
    for (const inner of report.dependencies()) if (!all.has(inner.node)) all.set(inner.node, inner);
  }
  return [...all.values()].filter(({ node, changes }) =>
    node.role === INTERNAL ? node.kind === 'state' && changes.length > 0 : true,
  );
}

function isSameLine(a: Site | undefined, b: Site | undefined): boolean {
  return a?.module === b?.module && a?.location.line === b?.location.line;
}

/** `repeats` is set if the one above was read on the same line, which need not be shown again. */
function Dependency(
  props: Omit<Props, 'reports'> & { report: DependencyReport; repeats: boolean },
) {
  const { report, at, detailed = false, travels, depth = 0 } = props;
  const { node, changes, readAt, dropped } = report;
  const [first, last] = [changes[0], changes.at(-1)];
  const [chosen, setChosen] = useState<boolean>();
  const isOpen = chosen ?? (detailed && last !== undefined && depth < UNFOLDED_DEPTH);
  const quoted = last && !detailed && !props.repeats ? readAt[0] : undefined;
  const updates = changes.length > 0 ? changes : [lastUntil(node.changes, at)?.by];
  return (
    <div class={last ? 'dependency changed' : 'dependency'}>
      <div class="line">
        {node.kind === 'derived' ? (
          <button
            type="button"
            class="twisty"
            aria-expanded={isOpen}
            aria-label={`Dependencies of ${labelOf(node, at)}`}
            onClick={() => setChosen(!isOpen)}
          />
        ) : (
          <span class="no-twisty" />
        )}
        <NodeLink node={node} at={at} entry={last} travels={travels} />{' '}
        {first && last && !isCounter(node) ? (
          <ChangeText change={first === last ? last : { ...last, from: first.from ?? null }} />
        ) : (
          <SignalValue node={node} value={report.value} />
        )}{' '}
        {last && (
          <span class="tag lit">
            changed{changes.length > 1 && ` ${timesText(changes.length)}`}
          </span>
        )}{' '}
        {report.isNew && <span class="tag">newly read</span>}
        {dropped && <span class="tag">no longer read</span>}
        {!detailed && !last && <PlaceLink site={readAt[0]} />}
      </div>
      {quoted && (
        <div class="read-at">
          <Excerpt site={quoted} /> <PlaceLink site={quoted} />
        </div>
      )}
      {detailed && (
        <div class="places quiet">
          <Places label="created" sites={[siteOf(node, at)]} />
          <Places
            label="updated"
            sites={updates.map((change) => (change?.type === 'write' ? change.site : undefined))}
          />
          <Places label="read" sites={readAt} />
        </div>
      )}
      {isOpen && node.kind === 'derived' && (
        <DependencyTree
          reports={report.dependencies()}
          at={at}
          detailed={detailed}
          travels={travels}
          depth={depth + 1}
        />
      )}
    </div>
  );
}

function Places({ label, sites }: { label: string; sites: (Site | undefined)[] }) {
  const known = [...new Set(sites)].filter((site) => site !== undefined);
  if (known.length === 0) return null;
  return (
    <span>
      {label}{' '}
      <Some items={known} limit={MAX_PLACES}>
        {(site) => <PlaceLink key={site.id} site={site} />}
      </Some>{' '}
    </span>
  );
}
