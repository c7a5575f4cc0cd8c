import type { Interaction, Moment, Request, Wait } from '../model/types.ts';
import { outcomeText, stepText } from './kit-steps.ts';

// What interactions, waits and requests are called, wherever they are shown.

const KIND_TEXT: Partial<Record<Interaction['kind'], string>> = {
  load: 'page load',
  'hot-update': 'hot update',
  panel: 'edit in the panel',
  unknown: 'unknown source',
};

/** Like `click "Add user"`. */
export function interactionText(interaction: Interaction): string {
  const { kind, action, type, name, text } = interaction;
  const target = interaction.element ?? withoutClasses(interaction.target ?? '');
  const subject = name ? JSON.stringify(name) : target;
  switch (action) {
    case 'click':
    case 'drag':
      return `${action} ${subject}`;
    case 'hover':
    case 'scroll':
      return `${action} ${action === 'hover' ? 'over' : 'in'} ${subject}`;
    case 'type':
      return `type ${text ? `${JSON.stringify(text)} ` : ''}in ${name ?? target}`;
    case 'key':
      return `press ${text ?? 'a key'} on ${subject}`;
    case 'frames':
      return 'animation frames';
    case 'timeouts':
      return 'repeating timer';
    case undefined:
      if (type === 'popstate') return 'back or forward';
      return KIND_TEXT[kind] ?? (type ? `${type} on ${subject}` : kind);
    default:
      return action;
  }
}

/** A trace has an event's target like `<button#save.wide.dark>`. */
export function withoutClasses(target: string): string {
  return target.replace(/^(<[^.]*)\..*/s, '$1>');
}

const WAIT_TEXT: Partial<Record<Wait['kind'], string>> = {
  then: 'promise callback',
  frame: 'animation frame',
};

/** Like `timer`, or `POST /api/users 201`. */
export function waitText({ kind, request, step }: Wait, at: Moment = Infinity): string {
  if (step) return [stepText(step), outcomeText(step, at)].filter(Boolean).join(': ');
  if (!request) return WAIT_TEXT[kind] ?? kind;
  return `${request.method ?? 'request'} ${request.url || '(address not known)'} ${statusText(request, at)}`;
}

function statusText({ outcome, status, endAt }: Request, at: Moment): string {
  if (!outcome || endAt > at) return 'pending';
  return outcome === 'answered' ? `${status || 'answered'}` : outcome;
}

/** Its microseconds, if it had ended by a moment. */
export function waitDuration(
  { time, endTime, request, step }: Wait,
  at: Moment = Infinity,
): number | undefined {
  if (endTime === undefined || ((request ?? step)?.endAt ?? -1) > at) return undefined;
  // All that the page knows of a server load is when the answer came.
  if (step?.type === 'load' && step.node?.name.endsWith('.server')) return step.onServer?.duration;
  return Math.max(0, endTime - time);
}
