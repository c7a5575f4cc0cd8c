import type { TraceNode } from '../../shared/model/types.ts';
import { countText } from '../../shared/text/count-text.ts';
import { useMoment, useTrace } from '../state/context.ts';
import { endingOf } from '../state/endings.ts';
import { instanceName } from './trace-names.ts';

interface Props {
  instances: TraceNode[];
  chosen: TraceNode | undefined;
  /** The instance of the run that is shown, which is offered however many there are. */
  current: TraceNode | undefined;
  choose(node: TraceNode | undefined): void;
}

const MAX_OFFERED = 500;

export function InstancePicker({ instances, chosen, current, choose }: Props) {
  const trace = useTrace();
  const at = useMoment();
  const offered = [...new Set([...instances.slice(0, MAX_OFFERED), current, chosen])].filter(
    (node) => node !== undefined,
  );
  const more = instances.length - offered.length;
  return (
    <select
      aria-label="Instance"
      value={chosen?.id ?? ''}
      onChange={({ currentTarget: { value } }) =>
        choose(offered.find(({ id }) => String(id) === value))
      }
    >
      <option value="">All {countText(instances.length, 'instance')}</option>
      {offered.map((node) => {
        const ending = endingOf(trace, node, at);
        return (
          <option key={node.id} value={node.id}>
            {instanceName(node, at) ?? node.component?.name}
            {ending && ` (${ending})`}
          </option>
        );
      })}
      {more > 0 && <option disabled>For the other {more}, select one of their runs first</option>}
    </select>
  );
}
