import type { SiteFact } from '../../shared/format/facts.ts';
import type { ModuleSites } from '../sites/index.ts';
import { memosOf } from '../syntax/compiled-setters.ts';
import { isRuntimeCall } from '../syntax/compiled-svelte.ts';
import { ownNodes, type Node } from '../syntax/nodes.ts';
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
    const { table } = module;
    const expressions = new Map(module.expressions);
    for (const [part, site] of module.expressions) {
      for (const thunk of thunksOf(part, code)) {
        if (!expressions.has(thunk)) expressions.set(thunk, site);
      }
    }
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

/** The compiler moves an expression with a call into a function of its own, and leaves `$0` for it. */
function thunksOf(part: Node, { tree }: Code): Node[] {
  for (const [parent] of tree.above(part)) {
    if (parent.type !== 'CallExpression') continue;
    if (!isRuntimeCall(parent, 'template_effect', 'deferred_template_effect', 'attribute_effect'))
      continue;
    const memos = memosOf(parent);
    if (memos.size === 0) return [];
    return ownNodes(part).flatMap((node) =>
      node.type === 'Identifier' ? (memos.get(node.name)?.thunk ?? []) : [],
    );
  }
  return [];
}

export function findExpressionFacts(module: ModuleSites): SiteFact[] {
  return waiting.get(module)?.() ?? [];
}
