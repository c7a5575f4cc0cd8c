import { labelOf } from '../../shared/analysis/labels.ts';
import type { Concern } from '../../shared/analysis/why-not/concerns.ts';
import type { TraceNode } from '../../shared/model/types.ts';
import { InteractionLink, NodeLink, placeText } from '../parts/links.tsx';
import { Some } from '../parts/some.tsx';
import { useMoment } from '../state/context.ts';
import { Question, ReactionHead, Reason, Reasons, WriteHead } from './reasons.tsx';

const LIMIT = 4;

/** What some reactions missed, the first with its reason unfolded. */
export function ConcernList({
  concerns,
  asked,
}: {
  concerns: Concern[];
  asked: readonly TraceNode[];
}) {
  return (
    <Some items={concerns} limit={LIMIT}>
      {(concern, index) => (
        <Question key={keyOf(concern)} head={<Head concern={concern} />} isOpen={index === 0}>
          {() => <Answer concern={concern} isOwn={asked.includes(concern.reaction)} />}
        </Question>
      )}
    </Some>
  );
}

/** The same while an app goes on making one mistake. */
function keyOf({ finding, reasons: [reason] }: Concern): string {
  return `${finding?.rule ?? reason?.code} ${(finding ?? reason)?.places[0]?.site?.id}`;
}

function Head({ concern: { write, name, load, finding, reasons } }: { concern: Concern }) {
  const at = useMoment();
  if (write) return <WriteHead write={write} />;
  if (load) return <ReactionHead reaction={load} />;
  const last = finding?.evidence.findLast((entry) => entry.type === 'write');
  if (!name && last) return <WriteHead write={last} />;
  const site = (reasons[0] ?? finding)?.places[0]?.site;
  return (
    <>
      <span class="name">
        {name ?? (finding?.node && labelOf(finding.node, at)) ?? finding?.rule}
      </span>{' '}
      {name && <span class="detail quiet">changed</span>}{' '}
      <span class="where quiet why-not-where">{placeText(site, at)}</span>
    </>
  );
}

export function Answer({ concern, isOwn }: { concern: Concern; isOwn: boolean }) {
  const { finding, reasons, interaction, reaction } = concern;
  const [reason] = reasons;
  return (
    <>
      {concern.isOfAnother && <p class="quiet">Seen in another instance of the same code:</p>}
      {concern.isIndirect && (
        <p class="quiet">
          This reached a block round it, or an object that it reads. Whether its own value is
          affected is not known.
        </p>
      )}
      {!isOwn && concern.write && (
        <div class="line">
          <NodeLink node={reaction} /> <span class="quiet">did not run:</span>
        </div>
      )}
      {finding ? (
        <Reason
          code={reason?.code ?? finding.rule}
          message={(reason ?? finding).message}
          places={[...finding.places.slice(0, 1), ...(reason ?? finding).places]}
          fix={finding.fix}
        />
      ) : (
        <Reasons reasons={reasons} />
      )}
      {interaction && (
        <div class="line">
          <span class="quiet">on</span> <InteractionLink interaction={interaction} />
        </div>
      )}
    </>
  );
}
