import { batch } from '@preact/signals';
import { isFoldedCode } from '../../shared/model/libraries.ts';
import type { TraceNode } from '../../shared/model/types.ts';
import { fileName } from '../parts/links.tsx';
import { ToolButton } from '../parts/tool-button.tsx';
import { usePanel } from '../state/context.ts';
import type { View } from '../state/view.ts';
import './components.css';

const CROSSED_EYE =
  'M1.5 8C3 5.3 5.2 4 8 4s5 1.3 6.5 4C13 10.7 10.8 12 8 12S3 10.7 1.5 8ZM3 13.5l10-11';

/** Folds away every instance of a component, as a library's are. For any other node it is nothing. */
export function HideButton({ node }: { node: TraceNode }) {
  const { view } = usePanel();
  const module = node.kind === 'component' ? node.site?.module : undefined;
  if (!module || isFoldedCode(module)) return null;
  return (
    <ToolButton
      label={`Hide ${node.name}, as if it were a library’s`}
      icon={CROSSED_EYE}
      pressed={view.hidden.value.has(module.file)}
      onClick={() => toggleHidden(view, module.file)}
    />
  );
}

/** Says that components of this app are hidden, and shows them again. */
export function HiddenChip() {
  const { view } = usePanel();
  const hidden = view.hidden.value;
  if (hidden.size === 0) return null;
  void view.revision.value;
  // The panel may remember files of other projects too.
  const modules = [...(view.trace.value?.modules.values() ?? [])];
  const files = [...hidden].filter((file) => modules.some((module) => module.file === file));
  if (files.length === 0) return null;
  return (
    <>
      <button type="button" class="chip" title="Hidden components" popovertarget="hidden">
        {files.length} hidden
      </button>
      <div id="hidden" class="menu" popover="auto">
        {files.map((file) => (
          <button key={file} type="button" onClick={() => toggleHidden(view, file)}>
            Show {fileName(file)} <span class="quiet">{file.slice(0, -fileName(file).length)}</span>
          </button>
        ))}
      </div>
    </>
  );
}

function toggleHidden({ hidden, scope }: View, file: string): void {
  const files = new Set(hidden.peek());
  if (!files.delete(file)) files.add(file);
  batch(() => {
    hidden.value = files;
    // Narrowed to what is hidden, the other views would be empty.
    if (files.has(file) && scope.peek()?.site?.module.file === file) scope.value = undefined;
  });
}
