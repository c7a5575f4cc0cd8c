import { useEffect, useRef, useState } from 'preact/hooks';
import './actions.css';

interface Props {
  label: string;
  initial?: string;
  placeholder: string;
  /** The text of its button. */
  verb: string;
  /** If it rejects, the form stays open with the reason. */
  onSubmit(text: string): Promise<unknown>;
  onClose(): void;
}

/** Takes a value as text. The page parses it. */
export function ValueForm({ label, initial = '', placeholder, verb, onSubmit, onClose }: Props) {
  const [text, setText] = useState(initial);
  const [error, setError] = useState('');
  const input = useRef<HTMLInputElement>(null);
  useEffect(() => {
    const opener = document.activeElement;
    input.current?.focus();
    input.current?.select();
    return () => void (opener instanceof HTMLElement && opener.focus());
  }, []);
  const submit = (event: Event): void => {
    event.preventDefault();
    onSubmit(text).then(onClose, (reason: unknown) =>
      setError(reason instanceof Error ? reason.message : String(reason)),
    );
  };
  const closeOnEscape = (event: KeyboardEvent): void => {
    if (event.key !== 'Escape') return;
    event.stopPropagation();
    onClose();
  };
  return (
    <form class="value-form" onSubmit={submit} onKeyDown={closeOnEscape}>
      <input
        ref={input}
        aria-label={label}
        aria-invalid={error !== ''}
        placeholder={placeholder}
        spellcheck={false}
        value={text}
        onInput={(event) => setText(event.currentTarget.value)}
      />
      <button class="button">{verb}</button>
      <button type="button" class="button" onClick={onClose}>
        Cancel
      </button>
      {error && (
        <p class="error" role="alert">
          {error}
        </p>
      )}
    </form>
  );
}
