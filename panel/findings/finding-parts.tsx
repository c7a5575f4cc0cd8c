import type { Severity } from '../../shared/findings/index.ts';

const SHAPES: Readonly<Record<Severity, string>> = {
  error: 'M8 2a6 6 0 1 0 0 12A6 6 0 0 0 8 2ZM6 6l4 4m0-4-4 4',
  warning: 'M8 2.2 14.3 13.3H1.7ZM8 6.5v3m0 1.9v.1',
  hint: 'M8 2a6 6 0 1 0 0 12A6 6 0 0 0 8 2Zm0 5.5V11m0-5.8v.1',
};

export function SeverityIcon({ severity }: { severity: Severity }) {
  return (
    <svg
      class={`severity-icon severity-${severity}`}
      viewBox="0 0 16 16"
      role="img"
      aria-label={severity}
    >
      <path d={SHAPES[severity]} />
    </svg>
  );
}

/** A rule's sentence, with what it has in backticks set as code. */
export function Sentence({ text }: { text: string }) {
  return (
    <>{text.split('`').map((part, i) => (i % 2 === 1 ? <code key={i}>{part}</code> : part))}</>
  );
}
