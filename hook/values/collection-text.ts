import { maskedStart } from './secret-texts.ts';

const MAX_TEXT = 200;

/** A date by the page's clock, like `2025-03-01 10:00:00.000`, or search parameters as in an address. */
export function collectionText(object: object, kind: 'date' | 'params'): string {
  if (kind === 'params')
    return maskedStart(URLSearchParams.prototype.toString.call(object), MAX_TEXT * 10);
  const time = Date.prototype.getTime.call(object);
  const local = new Date(time - Date.prototype.getTimezoneOffset.call(object) * 60_000);
  return Number.isNaN(local.getTime())
    ? 'Invalid Date'
    : local.toISOString().replace('T', ' ').slice(0, -1);
}
