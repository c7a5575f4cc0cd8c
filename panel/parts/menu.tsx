import type { ComponentChildren } from 'preact';
import { Icon } from './tool-button.tsx';

const DOTS =
  'M8 3a.5.5 0 1 0 0 1a.5.5 0 0 0 0-1Zm0 4.5a.5.5 0 1 0 0 1a.5.5 0 0 0 0-1ZM8 12a.5.5 0 1 0 0 1a.5.5 0 0 0 0-1Z';
const CONTROLS = ':is(button, input, select):enabled';

interface Props {
  id: string;
  label: string;
  title?: string;
  children: ComponentChildren;
}

/** A button with three dots, and the menu that it opens. */
export function Menu({ id, label, title = label, children }: Props) {
  return (
    <>
      <button
        type="button"
        class="tool-button"
        aria-label={label}
        title={title}
        popovertarget={id}
        onClick={({ currentTarget }) => hangFrom(currentTarget, id)}
      >
        <Icon path={DOTS} />
      </button>
      <MenuList id={id} label={label}>
        {children}
      </MenuList>
    </>
  );
}

/** It takes the focus as it opens. The arrow keys move through it, and a button closes it. */
export function MenuList({ id, label, children }: Props) {
  return (
    <div
      id={id}
      class="menu"
      popover="auto"
      role="group"
      aria-label={label}
      onToggle={({ currentTarget, newState }) => {
        if (newState === 'open' && !currentTarget.contains(document.activeElement))
          currentTarget.querySelector<HTMLElement>(CONTROLS)?.focus();
      }}
      onClickCapture={({ currentTarget, target }) => {
        // Before the button acts, so that what it opens finds the focus back on the menu's button.
        if (target instanceof Element && target.closest('button')) currentTarget.hidePopover();
      }}
      onKeyDown={moveFocus}
    >
      {children}
    </div>
  );
}

function moveFocus(event: KeyboardEvent): void {
  const { key, target, currentTarget: menu } = event;
  const step = key === 'ArrowDown' ? 1 : key === 'ArrowUp' ? -1 : 0;
  if (step === 0 || !(menu instanceof Element)) return;
  event.preventDefault();
  const controls = [...menu.querySelectorAll<HTMLElement>(CONTROLS)];
  const index = controls.findIndex((control) => control === target);
  controls.at((index + step) % controls.length)?.focus();
}

/** Places a menu under its button. */
export function hangFrom(button: Element, id: string): void {
  const { bottom, right } = button.getBoundingClientRect();
  const { style } = document.getElementById(id) ?? {};
  style?.setProperty('--top', `${bottom + 2}px`);
  style?.setProperty('--right', `${innerWidth - right}px`);
}
