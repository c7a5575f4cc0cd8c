import type { ComponentChildren } from 'preact';
import { useState } from 'preact/hooks';
import { recordingOf } from '../../shared/live/status.ts';
import { caveatsOf } from '../../shared/text/caveats.ts';
import { statusText } from '../../shared/text/status.ts';
import { PickNotice } from '../element/pick-notice.tsx';
import { usePanel } from '../state/context.ts';
import type { Panel, SavedTrace } from '../state/panel.ts';
import { togglePause } from './recording-buttons.tsx';

/** A shorter lag shows only in the time bar. */
const LONG_LAG_SECONDS = 5;

/** Lines under the toolbar, for whatever makes the views less than the whole, live truth. */
export function Notices({ isShort }: { isShort: boolean }) {
  const panel = usePanel();
  const { message, saved } = panel;
  return (
    <div class="notices" role="status">
      <PickNotice />
      {message.value !== undefined && (
        <Notice tone="warning" action="Dismiss" onAction={() => (message.value = undefined)}>
          {message.value}
        </Notice>
      )}
      {saved.value
        ? (!isShort || lacksOf(saved.value) !== '') && (
            <Notice
              tone={saved.value.warning ? 'warning' : undefined}
              action="Close"
              onAction={() => (saved.value = undefined)}
            >
              Showing <b>{saved.value.name}</b>, not a live page. {lacksOf(saved.value)}
            </Notice>
          )
        : panel.view.trace.value && <PageNotices />}
    </div>
  );
}

/** In a short panel, this stands in the toolbar for a notice that would only name the file. */
export function SavedChip() {
  const { saved } = usePanel();
  if (!saved.value || lacksOf(saved.value) !== '') return null;
  const label = `Showing ${saved.value.name}, not a live page. Close it`;
  return (
    <button
      type="button"
      class="chip saved"
      title={label}
      aria-label={label}
      onClick={() => (saved.value = undefined)}
    >
      <span class="chip-text">{saved.value.name}</span> ×
    </button>
  );
}

function lacksOf({ warning, trace }: SavedTrace): string {
  return [warning, ...caveatsOf(trace)].filter(Boolean).join(' ');
}

function PageNotices() {
  const panel = usePanel();
  const [dismissed, setDismissed] = useState('');
  const [passedOver, setPassedOver] = useState('');
  const page = panel.page.value;
  if (!page) return null;
  const limits = page.limits.join(' ');
  const isRecording = recordingOf(panel.status.value) === 'recording';
  return (
    <>
      <StatusNotice />
      {panel.hasPauseEnded.value && isRecording && page.id !== passedOver && (
        <Notice action="Dismiss" onAction={() => setPassedOver(page.id)}>
          The pause ended with the page before. This one has been recording since it loaded.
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

function StatusNotice() {
  const panel = usePanel();
  const status = panel.status.value;
  const text = statusText(status);
  switch (status.name) {
    case 'paused':
      return (
        <Notice action="Resume" onAction={() => togglePause(panel)}>
          {text}
        </Notice>
      );
    case 'closed':
    case 'lost':
    case 'silent':
      return panel.pin.value ? (
        <Notice
          tone="warning"
          action="Follow the active page"
          onAction={() => panel.client.choose(undefined)}
        >
          {text} {status.name !== 'silent' && pinText(panel)}
        </Notice>
      ) : (
        <Notice tone="warning">{text}</Notice>
      );
    case 'disconnected':
      return <Notice tone="warning">{text} The panel connects again by itself.</Notice>;
    case 'fault':
    case 'unreadable':
      return <Notice tone="error">{text}</Notice>;
    case 'loading':
      return status.seconds >= LONG_LAG_SECONDS ? (
        <Notice tone="warning">{text} This is still the page before.</Notice>
      ) : null;
    case 'behind':
      // A notice that came and went with each burst would move the views up and down.
      return status.seconds >= LONG_LAG_SECONDS ? <Notice tone="warning">{text}</Notice> : null;
    default:
      return null;
  }
}

function pinText({ pin, page, status }: Panel): string {
  if (pin.value === 'page') {
    return 'The panel cannot tell which page takes its place, so choose that one again.';
  }
  if (page.value?.isFrame) {
    return 'The panel stays on its frame. If the page around it has reloaded, choose the frame again.';
  }
  // Chrome can give a tab a new key when it is reloaded after a crash.
  return status.value.name === 'lost'
    ? 'The panel stays on its tab. After a crash, reload it and choose it again.'
    : 'The panel stays on its tab, and goes on if the app loads there again.';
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
