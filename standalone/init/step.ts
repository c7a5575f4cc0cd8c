import type { Change } from './project.ts';
import { CannotEdit } from './source.ts';

/** One part of the set-up, as it stands in a project. */
export type Step =
  | { status: 'done'; message: string }
  | { status: 'ready'; question: string; changes: Change[]; notes: string[] }
  | { status: 'by-hand'; message: string; lines: string[] };

/** Plans a step, or gives the lines to paste if `file` cannot be edited. */
export function orByHand(file: string, lines: string[], plan: () => Step): Step {
  try {
    return plan();
  } catch (error) {
    if (!(error instanceof CannotEdit)) throw error;
    return { status: 'by-hand', message: `Cannot edit ${file}: ${error.message}.`, lines };
  }
}
