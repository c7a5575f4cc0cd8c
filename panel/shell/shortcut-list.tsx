import { useLayoutEffect } from 'preact/hooks';
import { usePanel } from '../state/context.ts';
import { pressShortcut, SHORTCUT_LIST, SHORTCUTS } from './shortcuts.ts';

/** Listens for the shortcuts, and lists them when asked. */
export function ShortcutList() {
  const panel = usePanel();
  useLayoutEffect(() => {
    const listen = (event: KeyboardEvent): void => pressShortcut(panel, event);
    document.body.addEventListener('keydown', listen);
    return () => document.body.removeEventListener('keydown', listen);
  }, [panel]);
  return (
    <div
      id={SHORTCUT_LIST}
      class="shortcuts"
      popover="auto"
      role="dialog"
      aria-label="Keyboard shortcuts"
      tabIndex={0}
      // Not from the start: in a frame, the browser would try it on the app's page, and log that.
      onBeforeToggle={({ currentTarget }) => (currentTarget.autofocus = true)}
    >
      {Object.entries(SHORTCUTS).map(([title, shortcuts]) => (
        <section key={title}>
          <h2>{title}</h2>
          <dl>
            {shortcuts.map(({ keys, does }) => (
              <div key={does}>
                <dt>
                  {(keys.length > 4 ? [`${keys[0]} to ${keys.at(-1)}`] : keys).map((key) => (
                    <kbd key={key}>{key}</kbd>
                  ))}
                </dt>{' '}
                <dd>{does}</dd>
              </div>
            ))}
          </dl>
        </section>
      ))}
    </div>
  );
}
