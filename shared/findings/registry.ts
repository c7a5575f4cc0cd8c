import { unsafeMutation } from './rules/unsafe-mutation.ts';
import type { Rule } from './types.ts';

// prettier-ignore
export const RULES: readonly Rule[] = [
  unsafeMutation,
];

export const RULE_NAMES: readonly string[] = RULES.map(({ name }) => name).sort();
