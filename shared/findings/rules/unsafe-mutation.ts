import { diagnosticsOf } from '../diagnostics.ts';
import type { Rule } from '../types.ts';

export const unsafeMutation: Rule = {
  name: 'unsafe-mutation',
  *check(trace) {
    for (const mark of diagnosticsOf(trace, 'state_unsafe_mutation')) {
      const { node, site } = mark;
      const target = site ? `\`${site.name}\`` : 'State';
      const reaction = node ? `\`${node.name}\`` : 'a derived or a template';
      yield {
        severity: 'error',
        message: `${target} was written while ${reaction} was being computed, so Svelte threw.`,
        fix: 'Work on a copy, as `toSorted()` does, or move the write to an event handler.',
        node,
        places: [
          ['written', site],
          ['being computed', node?.site],
        ],
        evidence: [mark],
      };
    }
  },
};
