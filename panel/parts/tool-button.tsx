interface Props {
  label: string;
  /** A path in a box of 16 by 16, drawn as a line. */
  icon: string;
  onClick(): void;
  /** For a button that is either on or off. */
  pressed?: boolean;
  disabled?: boolean;
  /** Its key, to name in the tooltip. */
  shortcut?: string;
}

export function ToolButton({ label, icon, onClick, pressed, disabled, shortcut }: Props) {
  return (
    <button
      type="button"
      class="tool-button"
      title={shortcut ? `${label} (${shortcut})` : label}
      aria-label={label}
      aria-pressed={pressed}
      disabled={disabled}
      onClick={onClick}
    >
      <Icon path={icon} />
    </button>
  );
}

export function Icon({ path }: { path: string }) {
  return (
    <svg class="icon" viewBox="0 0 16 16" aria-hidden="true">
      <path d={path} />
    </svg>
  );
}
