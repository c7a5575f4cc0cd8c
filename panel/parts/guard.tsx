import type { ComponentChildren } from 'preact';
import { useErrorBoundary } from 'preact/hooks';
import { Empty } from './empty.tsx';

/** Keeps a fault in one view from taking the rest of the panel with it. */
export function Guard({ children }: { children: ComponentChildren }) {
  const [error, retry] = useErrorBoundary((thrown) => console.error(thrown));
  if (!error) return <>{children}</>;
  return (
    <Empty title="This view failed">
      <p>{String(error)}</p>
      <p>The fault is Runescope’s. The recording is unharmed.</p>
      <button type="button" class="button" onClick={retry}>
        Try again
      </button>
    </Empty>
  );
}
