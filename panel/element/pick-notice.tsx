import { usePageActions } from '../actions/page-actions.ts';

/** What to do while picking. */
export function PickNotice() {
  const { picking } = usePageActions();
  if (!picking.value) return null;
  return (
    <div class="notice">
      <span>
        Click an element in the page, or choose one with <kbd>Tab</kbd> and <kbd>Enter</kbd>.
      </span>
      <button type="button" class="link" title="Esc" onClick={() => (picking.value = false)}>
        Cancel
      </button>
    </div>
  );
}
