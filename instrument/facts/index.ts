import type { SiteFact } from '../../shared/format/facts.ts';
import type { Editor } from '../sites/editor.ts';
import type { Node } from '../syntax.ts';
import { noteCaptures } from './captures.ts';
import type { Code } from './code.ts';
import { noteDeclarations } from './declarations.ts';
import { noteDeferrals } from './deferrals.ts';
import { noteEffectBodies } from './effect-bodies.ts';
import { noteGuards, noteProps } from './guards.ts';

export { Code } from './code.ts';

/**
 * Finds what the rules need to know about a compiled module, and makes it report where it puts
 * work off. Call it when all other edits are made. `locate` gives a node's offset in the source.
 */
export function findFacts(code: Code, editor: Editor, locate: (node: Node) => number): SiteFact[] {
  for (const [trigger, site] of noteDeferrals(code, locate)) editor.defer(trigger, site);
  noteCaptures(code);
  noteGuards(code);
  noteProps(code);
  noteEffectBodies(code);
  noteDeclarations(code);
  return code.facts;
}
