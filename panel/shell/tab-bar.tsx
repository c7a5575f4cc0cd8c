import { useLayoutEffect, useRef } from 'preact/hooks';
import { usePanel } from '../state/context.ts';
import { TABS, type Tab } from './tabs.ts';

interface Props {
  /** The tabs that have no room. They stay in the document, unseen, to be measured. */
  spilled: readonly Tab[];
  onSpill(tabs: readonly Tab[]): void;
}

export function TabBar({ spilled, onSpill }: Props) {
  const { tab } = usePanel();
  const bar = useRef<HTMLDivElement>(null);
  const open = tab.value;
  useLayoutEffect(() => {
    const element = bar.current;
    if (!element) return undefined;
    const buttons = [...element.children];
    const measure = (): void => onSpill(withoutRoom(element, buttons, open));
    const observer = new ResizeObserver(measure);
    for (const each of [element, ...buttons]) observer.observe(each);
    measure();
    if (element.contains(document.activeElement)) document.getElementById(`tab-${open}`)?.focus();
    return () => observer.disconnect();
  }, [open, onSpill]);

  const onKeyDown = (event: KeyboardEvent): void => {
    const step = event.key === 'ArrowRight' ? 1 : event.key === 'ArrowLeft' ? -1 : 0;
    const next = TABS.at((TABS.findIndex(({ id }) => id === tab.value) + step) % TABS.length);
    if (step === 0 || !next) return;
    event.preventDefault();
    tab.value = next.id;
  };
  return (
    <div ref={bar} class="tabs" role="tablist" aria-label="Views" onKeyDown={onKeyDown}>
      {TABS.map((each) => (
        <button
          key={each.id}
          id={`tab-${each.id}`}
          type="button"
          role="tab"
          class={each.id !== open && spilled.includes(each) ? 'spilled' : undefined}
          aria-selected={each.id === open}
          tabIndex={each.id === open ? 0 : -1}
          onClick={() => (tab.value = each.id)}
        >
          <TabTitle tab={each} />
        </button>
      ))}
    </div>
  );
}

export function TabTitle({ tab: { title, Badge } }: { tab: Tab }) {
  const { view } = usePanel();
  return (
    <>
      {title}
      {Badge && view.trace.value && <Badge />}
    </>
  );
}

/** The open tab always has room, and the others take what is left from the first on. */
function withoutRoom(bar: Element, buttons: Element[], open: string): Tab[] {
  const widthOf = (tab: Tab | undefined): number =>
    (tab && buttons[TABS.indexOf(tab)]?.getBoundingClientRect().width) ?? 0;
  let room = bar.clientWidth - widthOf(TABS.find(({ id }) => id === open));
  return TABS.filter((tab) => tab.id !== open && (room -= widthOf(tab)) < -1);
}
