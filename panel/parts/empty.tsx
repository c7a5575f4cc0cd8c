import type { ComponentChildren } from 'preact';

/** Stands where there is nothing to show. It says what happened, and what to do next. */
export function Empty({ title, children }: { title: string; children?: ComponentChildren }) {
  return (
    <div class="empty">
      <h2>{title}</h2>
      {children}
    </div>
  );
}
