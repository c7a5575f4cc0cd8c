import type { ComponentChildren } from 'preact';

interface Props {
  title: string;
  /** Quiet text after the title, such as a count. */
  note?: ComponentChildren;
  children: ComponentChildren;
}

/** A part of the inspector that folds away. */
export function Section({ title, note, children }: Props) {
  return (
    <details class="section" open data-section={title}>
      <summary>
        {title} <span class="quiet">{note}</span>
      </summary>
      <div class="section-body">{children}</div>
    </details>
  );
}
