import { useRef } from 'preact/hooks';
import type { ExportFormat } from '../../shared/text/export.ts';
import { MenuList } from '../parts/menu.tsx';
import { usePanel } from '../state/context.ts';
import { exportShown } from './export.ts';
import { openFile } from './open.ts';

const EXPORT_MENU = 'export';

export function OpenButton() {
  const panel = usePanel();
  const input = useRef<HTMLInputElement>(null);
  return (
    <>
      <button type="button" aria-label="Open a trace" onClick={() => input.current?.click()}>
        Open a trace…
      </button>
      <input
        ref={input}
        type="file"
        hidden
        onChange={({ currentTarget }) => {
          const [file] = currentTarget.files ?? [];
          if (file) void openFile(panel, file);
          // So that the same file can be picked again.
          currentTarget.value = '';
        }}
      />
    </>
  );
}

export function ExportButton() {
  return (
    <button
      type="button"
      aria-label="Export the trace"
      disabled={!usePanel().view.trace.value}
      onClick={() => document.getElementById(EXPORT_MENU)?.showPopover()}
    >
      Export the trace…
    </button>
  );
}

export function ExportMenu() {
  const panel = usePanel();
  const kept = panel.exported.value;
  const trace = panel.view.trace.value;
  const save = (format: ExportFormat): void => panel.attempt(exportShown(panel, format));
  const choice = (part: 'values' | 'source', label: string) => {
    const isGone = trace?.header.redacted?.includes(part) ?? false;
    return (
      <label>
        <input
          type="checkbox"
          checked={kept[part] && !isGone}
          disabled={isGone}
          onChange={(event) =>
            (panel.exported.value = { ...kept, [part]: event.currentTarget.checked })
          }
        />
        {label}
      </label>
    );
  };
  return (
    <MenuList id={EXPORT_MENU} label="Export">
      {choice('values', 'Include values')}
      {choice('source', 'Include source text')}
      <button type="button" class="link" onClick={() => save('runetrace')}>
        Save the trace
      </button>
      <button type="button" class="link" onClick={() => save('chrome')}>
        Save for Perfetto or the Performance panel
      </button>
    </MenuList>
  );
}
