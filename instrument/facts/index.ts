import type { SiteFact } from '../../shared/format/facts.ts';
import type { ModuleSites } from '../sites/index.ts';
import type { Node } from '../syntax/nodes.ts';
import { noteCaptures } from './captured-values.ts';
import { noteChains } from './chains.ts';
import { Code } from './code.ts';
import { noteDeclarations } from './declarations.ts';
import { noteLateCode } from './deferred-work.ts';
import { noteRows } from './each-rows.ts';
import { keepForExpressions } from './expressions.ts';
import { noteGuards, noteProps } from './guards.ts';
import { noteHydratableKeys } from './hydratable-keys.ts';
import { noteInputs } from './inputs.ts';
import { noteInPlace } from './in-place.ts';
import { noteFields } from './one-way-fields.ts';
import { notePlainFields } from './plain-fields.ts';
import { notePlainVariables } from './plain-variables.ts';
import { noteProblems } from './problems.ts';
import { noteSteps } from './sequential-awaits.ts';
import { noteTraceLabels } from './trace-labels.ts';
import { noteUrlParts } from './url-parts.ts';
import { noteWriteTests } from './write-tests.ts';
import { noteValues } from './values.ts';

/**
 * Finds what the rules need to know about a compiled module, and makes it report where it puts
 * work off.
 */
export function findFacts(module: ModuleSites): SiteFact[] {
  const { parsed, sites, table, added, locator } = module;
  const code = new Code(parsed, sites, table);
  const { positions } = locator;
  const locate = (node: Node): number => positions.within(node)[0] ?? positions.before(node.start);
  noteLateCode(code);
  noteWriteTests(code);
  for (const [promise, site] of noteSteps(code, locate)) added.defer(promise, site);
  noteRows(code, locator);
  noteCaptures(code);
  noteChains(code);
  noteGuards(code, locate);
  noteProps(code);
  noteValues(code, module);
  noteDeclarations(code);
  noteUrlParts(code);
  noteInPlace(code, module);
  noteProblems(code, module);
  notePlainVariables(code, module);
  notePlainFields(code, module);
  noteFields(code, module);
  noteHydratableKeys(code);
  noteTraceLabels(code, positions);
  noteInputs(code, locate);
  keepForExpressions(module, code, locate);
  return code.facts;
}
