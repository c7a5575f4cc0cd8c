import { batch } from '@preact/signals';
import type { Finding } from '../../shared/findings/index.ts';
import { pathOf } from '../../shared/model/names.ts';
import type { TraceNode } from '../../shared/model/types.ts';
import { Section } from '../parts/section.tsx';
import { Some } from '../parts/some.tsx';
import { useMoment, usePanel } from '../state/context.ts';
import { Sentence, SeverityIcon } from './finding-parts.tsx';
import { shownAt } from './go-to-finding.ts';
import { useLeaksChoice } from './leaks.tsx';
import { useChecker, useFindings } from './use-findings.ts';

/** The findings that the selected node has a part in. */
export function FindingsSection({ node }: { node: TraceNode }) {
  const { tab } = usePanel();
  const { opened } = useChecker();
  const [, chooseLeaks] = useLeaksChoice();
  const at = useMoment();
  const findings = useFindings()?.filter((one) => shownAt(one) <= at && concerns(one, node)) ?? [];
  if (findings.length === 0 || tab.value === 'findings') return null;
  const open = ({ id }: Finding): void =>
    batch(() => {
      opened.value = id;
      chooseLeaks({ isOpen: false });
      tab.value = 'findings';
    });
  return (
    <Section title="Findings" note={findings.length}>
      <Some items={findings} limit={3}>
        {(finding) => (
          <button key={finding.id} type="button" class="finding-head" onClick={() => open(finding)}>
            <SeverityIcon severity={finding.severity} />
            <span class="finding-message">
              <Sentence text={finding.message} />
            </span>
          </button>
        )}
      </Some>
    </Section>
  );
}

/** Repeats are merged, so any instance of the same declaration counts. */
function concerns({ node: subject, evidence, at }: Finding, node: TraceNode): boolean {
  const parts = [subject, ...evidence.map((entry) => entry.node)];
  if (node.kind === 'component') return subject?.component?.site === node.site;
  return parts.some((part) => {
    const root = part && pathOf(part, at).root;
    return part === node || (root?.site !== undefined && root.site === node.site);
  });
}
