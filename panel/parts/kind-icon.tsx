import type { Kind } from '../../shared/format/lines.ts';
import { KIND_SHAPES } from '../kinds.ts';

export function KindIcon({ kind }: { kind: Kind }) {
  return (
    <svg class={`kind-icon kind-${kind}`} viewBox="0 0 12 12" role="img" aria-label={kind}>
      <path d={KIND_SHAPES[kind]} />
    </svg>
  );
}
