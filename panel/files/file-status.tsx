import { useEffect, useState } from 'preact/hooks';
import { usePanel } from '../state/context.ts';
import './files.css';
import { openFile } from './open.ts';

/** The bar of a file that is being read. */
export function FileProgress() {
  const progress = usePanel().progress.value;
  if (!progress) return null;
  return (
    <div class="notice file-progress">
      <span>{progress.label}</span>
      <progress value={progress.share} aria-label={progress.label} />
      <button type="button" class="link" onClick={progress.cancel}>
        Cancel
      </button>
    </div>
  );
}

/** Takes a file that is dropped anywhere on the panel. */
export function DropZone() {
  const panel = usePanel();
  // A drag enters each element before it leaves the last.
  const [depth, setDepth] = useState(0);
  useEffect(() => {
    const controller = new AbortController();
    const on = (
      type: 'dragenter' | 'dragover' | 'dragleave' | 'drop',
      take: (files: FileList) => void,
    ) => {
      const listener = (event: DragEvent): void => {
        if (!event.dataTransfer?.types.includes('Files')) return;
        event.preventDefault();
        take(event.dataTransfer.files);
      };
      window.addEventListener(type, listener, { signal: controller.signal });
    };
    on('dragenter', () => setDepth((count) => count + 1));
    on('dragleave', () => setDepth((count) => Math.max(0, count - 1)));
    on('dragover', () => setDepth((count) => Math.max(1, count)));
    on('drop', ([file, ...others]) => {
      setDepth(0);
      if (others.length > 0) panel.message.value = 'Drop one trace at a time.';
      else if (file) void openFile(panel, file);
    });
    return () => controller.abort();
  }, [panel]);
  return depth > 0 ? <div class="drop-zone">Drop a trace to open it</div> : null;
}
