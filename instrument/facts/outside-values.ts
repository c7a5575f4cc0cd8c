import { propName } from '../syntax/compiled-svelte.ts';
import { lastName } from './calls.ts';
import type { Code } from './code.ts';
import { Destinations, type Destination } from './destinations.ts';
import { PLAIN_KEY, propOf } from './references.ts';

/** Notes where the module takes each import and each prop, so that a value can be followed into it. */
export function noteOutsideValues(code: Code): void {
  const { tree } = code;
  const hold = { keys: [], inside: [] };
  const flow = (): Destinations => new Destinations(code, { home: undefined });
  for (const node of tree.nodes) {
    if (propName(node) !== undefined) noteAll('$$props', flow().value(node, hold).found, code);
    for (const specifier of node.type === 'ImportDeclaration' ? node.specifiers : []) {
      const variable = tree.variableOf(specifier.local);
      if (!variable || specifier.type !== 'ImportSpecifier') continue;
      noteAll(lastName(specifier.imported), flow().variable(variable, hold).found, code);
    }
    const variable = node.type === 'VariableDeclarator' ? tree.variableOf(node.id) : undefined;
    if (variable && propOf(variable) !== undefined) {
      noteAll('$$props', flow().variable(variable, hold).found, code);
    }
  }
}

function noteAll(source: string, destinations: Destination[], code: Code): void {
  for (const destination of destinations) {
    const { taken, keys, inside } = destination;
    const key = taken !== undefined && PLAIN_KEY.test(taken) ? taken : undefined;
    if (!source || (source === '$$props' && !key)) continue;
    // `createContext` gives its two functions as a list.
    const isWhole = !key || /^\d+$/.test(key);
    const name = key ? `${source}.${key}` : source;
    if (destination.to === 'reaction' && destination.start)
      code.inExpressions.push([destination.start, (site) => code.note(site, 'draws-on', name)]);
    if (destination.to === 'reaction') code.note(destination.site, 'draws-on', name);
    else if (destination.to === 'markup') code.note(0, 'shows-once', name);
    else if (destination.to === 'edit' && key && inside)
      code.note(0, inside.length > 1 ? 'changes-inside' : 'assigns-to', name);
    else if (destination.to === 'export' && keys.length === 0 && isWhole) {
      code.note(0, 'hands-on', `${source}=${destination.name}`);
    }
  }
}
