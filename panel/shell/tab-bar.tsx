import { usePanel } from '../state/context.ts';
import { TABS } from './tabs.ts';

export function TabBar() {
  const { tab, view } = usePanel();
  const onKeyDown = (event: KeyboardEvent): void => {
    const step = event.key === 'ArrowRight' ? 1 : event.key === 'ArrowLeft' ? -1 : 0;
    const next = TABS.at((TABS.findIndex(({ id }) => id === tab.value) + step) % TABS.length);
    if (step === 0 || !next) return;
    event.preventDefault();
    tab.value = next.id;
    document.getElementById(`tab-${next.id}`)?.focus();
  };
  return (
    <div class="tabs" role="tablist" aria-label="Views" onKeyDown={onKeyDown}>
      {TABS.map(({ id, title, Badge }) => (
        <button
          key={id}
          id={`tab-${id}`}
          type="button"
          role="tab"
          aria-selected={id === tab.value}
          tabIndex={id === tab.value ? 0 : -1}
          onClick={() => (tab.value = id)}
        >
          {title}
          {Badge && view.trace.value && <Badge />}
        </button>
      ))}
    </div>
  );
}
