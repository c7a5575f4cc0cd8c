import { indexOf } from '../../shared/model/node-index.ts';
import { existsAt, isDestroyedAt } from '../../shared/model/history.ts';
import type { TraceNode } from '../../shared/model/types.ts';
import { Section } from '../parts/section.tsx';
import { Some } from '../parts/some.tsx';
import { NodeSummary } from '../signals/node-summary.tsx';
import { useMoment, usePanel, useTrace } from '../state/context.ts';
import { Filters } from '../state/filters.ts';
import { PropsSection } from './props-section.tsx';

const SECTIONS = [
  ['state', 'State'],
  ['derived', 'Deriveds'],
  ['effect', 'Effects'],
  ['template', 'Templates'],
];

/** A tag like `<Table.Row>` is a block, which matters only once it has changed its component. */
function isPlumbing({ role, runCount }: TraceNode): boolean {
  return /^(internal|expression|item|index)$/.test(role) || (role === 'dynamic' && runCount < 2);
}

/** An instance's props, and all that it declares. */
export function ComponentSections({ node }: { node: TraceNode }) {
  const panel = usePanel();
  const trace = useTrace();
  const at = useMoment();
  const filters = new Filters(panel.view);
  if (node.kind !== 'component') return null;
  const members = (indexOf(trace).members.get(node) ?? []).filter(
    (member) =>
      // The garbage collector soon takes the members of a destroyed instance.
      existsAt(member, Math.min(at, node.destroyedAt)) &&
      (!isDestroyedAt(member, at) || isDestroyedAt(node, at)) &&
      (filters.internals || !isPlumbing(member)),
  );
  return (
    <>
      <PropsSection instance={node} />
      {SECTIONS.map(([kind, title = '']) => {
        const listed = members.filter((member) => member.kind === kind);
        if (listed.length === 0) return null;
        return (
          <Section key={kind} title={title} note={listed.length.toLocaleString('en')}>
            <Some items={listed} limit={12}>
              {(member) => (
                <button
                  key={member.id}
                  type="button"
                  class="row"
                  data-node={member.id}
                  onClick={() => panel.view.select(member)}
                >
                  <NodeSummary node={member} />
                </button>
              )}
            </Some>
          </Section>
        );
      })}
    </>
  );
}
