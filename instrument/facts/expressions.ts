import type { SiteFact } from '../../shared/format/facts.ts';
import type { ModuleSites } from '../sites/index.ts';
import type { Node } from '../syntax/nodes.ts';
import type { Code } from './code.ts';
import { noteExpressionInputs } from './inputs.ts';

const waiting = new WeakMap<ModuleSites, () => SiteFact[]>();

/**
 * Svelte makes one effect of neighbouring markup, and an element has only its own expressions. So
 * each of those, and each attribute of a tag, is told what it takes in. They get their sites only
 * after the other facts are found.
 */
export function keepForExpressions(
  module: ModuleSites,
  code: Code,
  locate: (node: Node) => number,
): void {
  waiting.set(module, () => {
    const { expressions, table } = module;
    const known = code.facts.length;
    for (const [start, note] of code.inExpressions) {
      const round = [start, ...[...code.tree.above(start)].map(([parent]) => parent)];
      const site = round.map((node) => expressions.get(node)).find((one) => one !== undefined);
      if (site !== undefined) note(site);
    }
    const shown = [...expressions].filter(([, site]) => table.records[site]?.[2] === 'shows');
    noteExpressionInputs(code, shown, locate);
    return code.facts.slice(known);
  });
}

export function findExpressionFacts(module: ModuleSites): SiteFact[] {
  return waiting.get(module)?.() ?? [];
}
