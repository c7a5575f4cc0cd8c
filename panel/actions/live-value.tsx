import type { ComponentChildren } from 'preact';
import { useState } from 'preact/hooks';
import { valueText } from '../../shared/analysis/value-text.ts';
import { isComposite, isUnset, type Value } from '../../shared/format/value.ts';
import type { TraceNode } from '../../shared/model/types.ts';
import { PAGE_SIZE, type Address } from '../../shared/protocol/actions.ts';
import { ToolButton } from '../parts/tool-button.tsx';
import { usePanel } from '../state/context.ts';
import { ValueText } from '../values/value-text.tsx';
import { editableText } from './editable-text.ts';
import { usePageActions, withReason } from './page-actions.ts';
import { useExpansion } from './use-expansion.ts';
import { useObstacle } from './use-obstacle.ts';
import { ValueForm } from './value-form.tsx';

interface Props {
  node: TraceNode;
  /** The recorded value, which is shown whenever the page's own is not the one wanted, or to be had. */
  children: ComponentChildren;
}

/** A signal's value as the page has it, to expand to any depth, edit or store as a global. */
export function LiveValue({ node, children }: Props) {
  const isPast = usePanel().view.moment.value !== Infinity;
  const obstacle = useObstacle(node) ?? (isPast ? 'Go back to live first' : undefined);
  if (obstacle) return <Recorded obstacle={obstacle}>{children}</Recorded>;
  return <Root node={node}>{children}</Root>;
}

function Root({ node, children }: Props) {
  const address = { id: node.id, path: [] };
  const answer = useExpansion(address);
  if (!answer || answer instanceof Error) {
    const obstacle = answer?.message.replace(/\.$/, '') ?? 'Waiting for the page';
    return <Recorded obstacle={obstacle}>{children}</Recorded>;
  }
  const verb = node.kind === 'derived' ? 'Override' : 'Edit';
  return (
    <>
      <Row address={address} value={answer.value} editable={answer.editable} verb={verb} open>
        {isUnset(answer.value) && children}
      </Row>
      {answer.stale && !isUnset(answer.value) && (
        <p class="quiet">This is its last result. Svelte will check it when it is next read.</p>
      )}
    </>
  );
}

function Recorded({ obstacle, children }: { obstacle: string; children: ComponentChildren }) {
  return (
    <div class="live-row">
      <div class="live-recorded">{children}</div>
      <ToolButton label={withReason('Edit', obstacle)} icon={PENCIL} disabled onClick={() => {}} />
      <ToolButton label={withReason(STORE, obstacle)} icon={PROMPT} disabled onClick={() => {}} />
    </div>
  );
}

const STORE = 'Store as a console global';
const PENCIL = 'm3 13 .7-3 7-7L13 5.3l-7 7Z';
const PROMPT = 'm3 4.5 3.5 3.5L3 11.5M8.5 12H13';

interface RowProps {
  address: Address;
  label?: string;
  value: Value;
  editable: boolean;
  verb?: string;
  open?: boolean;
  /** Shown in place of the value. */
  children?: ComponentChildren;
}

function Row({ address, label, value, editable, verb = 'Edit', open = false, children }: RowProps) {
  const panel = usePanel();
  const session = usePageActions().session.value;
  const [isOpen, setOpen] = useState(open);
  const [isEditing, setEditing] = useState(false);
  const opens = isComposite(value) && value.size > 0;
  const edit = async (text: string): Promise<void> => {
    await session?.request('edit', { ...address, text });
    // The inspector lets go of an earlier write, to tell this one.
    panel.view.select(panel.view.selected.value);
  };
  const store = async (): Promise<void> => {
    const name = await session?.request('store-as-global', address);
    panel.message.value = `Stored as ${String(name)} in the page’s console.`;
  };
  const text = (
    <>
      {label !== undefined && <span class="key">{label}: </span>}
      {children || <ValueText value={value} limit={opens ? 80 : 2000} />}
    </>
  );
  return (
    <div class="live-value">
      <div class="live-row">
        {opens ? (
          <button
            type="button"
            class="live-text"
            aria-expanded={isOpen}
            onClick={() => setOpen(!isOpen)}
          >
            {text}
          </button>
        ) : (
          <div class="live-text">{text}</div>
        )}
        {editable && (
          <ToolButton
            label={`${verb} ${label ?? 'the value'}`}
            icon={PENCIL}
            onClick={() => setEditing(true)}
          />
        )}
        <ToolButton label={STORE} icon={PROMPT} onClick={() => panel.attempt(store())} />
      </div>
      {isEditing && (
        <ValueForm
          label="New value"
          initial={editableText(value)}
          placeholder="A new value, as JSON"
          verb={verb === 'Edit' ? 'Set' : verb}
          onSubmit={edit}
          onClose={() => setEditing(false)}
        />
      )}
      {opens && isOpen && (
        <div class="live-entries">
          <Entries address={address} offset={0} isMap={value.type === 'map'} />
        </div>
      )}
    </div>
  );
}

function Entries({ address, offset, isMap }: { address: Address; offset: number; isMap: boolean }) {
  const answer = useExpansion(address, offset);
  const [wantsMore, setWantsMore] = useState(false);
  if (!answer) return null;
  if (answer instanceof Error) return <p class="quiet">{answer.message}</p>;
  const left = answer.size - offset - PAGE_SIZE;
  return (
    <>
      {answer.entries.map(({ key, label, value, editable }) => (
        <Row
          key={key}
          address={{ ...address, path: [...address.path, key] }}
          label={isMap ? valueText(label, 30) : key}
          value={value}
          editable={editable}
        />
      ))}
      {left > 0 && wantsMore && (
        <Entries address={address} offset={offset + PAGE_SIZE} isMap={isMap} />
      )}
      {left > 0 && !wantsMore && (
        <button type="button" class="link more" onClick={() => setWantsMore(true)}>
          Show more ({left.toLocaleString('en')} left)
        </button>
      )}
    </>
  );
}
