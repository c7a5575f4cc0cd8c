import type { ComponentChildren } from 'preact';
import { useState } from 'preact/hooks';
import { caveatsOf } from '../../shared/text/caveats.ts';
import { usePanel } from '../state/context.ts';
import { togglePause } from './recording-buttons.tsx';

/** Lines under the toolbar, for whatever makes the views less than the whole, live truth. */
export function Notices() {
  const panel = usePanel();
  const { message, saved } = panel;
  return (
    <div class="notices" role="status">
      {message.value !== undefined && (
        <Notice tone="warning" action="Dismiss" onAction={() => (message.value = undefined)}>
          {message.value}
        </Notice>
      )}
      {saved.value ? (
        <Notice
          tone={saved.value.warning ? 'warning' : undefined}
          action="Close"
          onAction={() => (saved.value = undefined)}
        >
          Showing <b>{saved.value.name}</b>, not a live page.{' '}
          {[saved.value.warning, ...caveatsOf(saved.value.trace)].filter(Boolean).join(' ')}
        </Notice>
      ) : (
        panel.view.trace.value && <PageNotices />
      )}
    </div>
  );
}

function PageNotices() {
  const panel = usePanel();
  const [dismissed, setDismissed] = useState('');
  const page = panel.page.value;
  if (!page) return null;
  const { state } = page;
  const limits = page.limits.join(' ');
  const isLost = panel.isGone.value || !panel.host.connected.value;
  return (
    <>
      {panel.error.value !== undefined && <Notice tone="error">{panel.error.value}</Notice>}
      {state.name === 'fault' && (
        <Notice tone="error">
          Runescope failed, and has stopped recording: {state.message}. The app is not affected.
          Reload it to record again.
        </Notice>
      )}
      {isLost && (
        <Notice tone="warning">
          {panel.isGone.value ? 'The page has closed.' : 'The connection is lost.'} This is the last
          that it sent. The panel goes on when the page is back.
        </Notice>
      )}
      {state.name === 'paused' && !isLost && (
        <Notice action="Resume" onAction={() => togglePause(panel)}>
          Recording is paused. Values may be out of date.
        </Notice>
      )}
      {limits !== '' && limits !== dismissed && (
        <Notice action="Dismiss" onAction={() => setDismissed(limits)}>
          With Svelte {page.svelte}: {limits}
        </Notice>
      )}
    </>
  );
}

interface Props {
  tone?: 'warning' | 'error';
  action?: string;
  onAction?(): void;
  children: ComponentChildren;
}

function Notice({ tone, action, onAction, children }: Props) {
  return (
    <div class={`notice ${tone ?? ''}`}>
      <span>{children}</span>
      {action && (
        <button type="button" class="link" onClick={onAction}>
          {action}
        </button>
      )}
    </div>
  );
}
