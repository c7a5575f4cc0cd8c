import type { PickedElement } from '../../shared/protocol/actions.ts';

/** Why a picked element shows what it does, and why it did not update. */
export function ElementInspector({ element }: { element: PickedElement }) {
  return <h2 class="title">{element.label}</h2>;
}
