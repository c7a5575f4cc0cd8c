import { count } from './fields.ts';

/** The marks that only a chunk with `dropped` has. */
export const DROPPED_MARKS = {
  /** Its node ran this many times in the events that were dropped. */
  'ran-dropped': count,
};
