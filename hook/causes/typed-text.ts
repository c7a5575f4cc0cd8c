import { isSecret } from '../dom/secret-fields.ts';
import { excerpt } from '../values/built-ins.ts';

const MAX_TYPED = 40;

/** The start of what a field holds. Never a password, a code or a card's number. */
export function typedIn(target: EventTarget): string | undefined {
  if (!(target instanceof HTMLInputElement || target instanceof HTMLTextAreaElement))
    return undefined;
  if (isSecret(target)) return undefined;
  const { value } = target;
  return value.length > MAX_TYPED ? `${excerpt(value, MAX_TYPED)}…` : value;
}
