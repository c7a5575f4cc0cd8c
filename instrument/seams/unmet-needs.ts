import { stringOf, type Node } from '../syntax/nodes.ts';
import { ParsedModule } from '../syntax/parsed-module.ts';
import type { DeclarationKind } from '../syntax/variables.ts';
import { allNodes, statementIn, type Declarations } from './declarations.ts';
import type { Probe } from './probe.ts';

// Whether Svelte's or SvelteKit's code still has all that a row of the seam table takes for granted.

/** The names in a probe's code that are not Svelte's. */
const OURS = new Set([
  'H',
  '$token',
  '$result',
  '$ok',
  '$call',
  'arguments',
  'undefined',
  'Object',
]);

/** What a module lacks for a probe, in words. Undefined if it does not have the function at all. */
export function unmetNeeds(probe: Probe, module: Declarations): string[] | undefined {
  const { before = '', after = '', following, inModule = [] } = probe;
  const fn = module.functions.get(probe.fn);
  if (!fn || !module.functions.has(probe.beside ?? probe.fn)) return undefined;
  const { code, program, variables } = module.parsed;
  const own = variables.declaredIn(fn);
  const named = (kind: DeclarationKind): string[] =>
    [...own].flatMap(([name, kinds]) => (kinds.includes(kind) ? name : []));
  const outer = probe.fn.includes('.')
    ? module.functions.get(probe.fn.replace(/\..*/, ''))
    : undefined;
  const parameters = [...named('parameter'), ...(outer ? variables.declaredIn(outer).keys() : [])];
  // A `finally` round the function's body can see no others.
  const locals = [...parameters, ...named('var')];
  const isInModule = (name: string): boolean =>
    variables.declaredIn(program).has(name) && !locals.includes(name);
  const unmet = [
    ...namesIn(before).filter((name) => ![...parameters, ...inModule].includes(name)),
    ...namesIn(after).filter((name) => ![...locals, ...inModule].includes(name)),
    ...inModule.filter((name) => !isInModule(name)),
  ];
  if (following && !statementIn(fn, code, following[0])) unmet.push(`"${following[0]}"`);
  const isKnown = (name: string): boolean =>
    own.has(name) || [...parameters, ...inModule].includes(name);
  unmet.push(...namesIn(following?.[1] ?? '').filter((name) => !isKnown(name)));
  if (fn.generator || Boolean(fn.async) !== Boolean(probe.isAsync)) {
    unmet.push(probe.isAsync ? 'an async body' : 'a plain return');
  }
  for (const [added, index] of `${before} ${after}`.matchAll(/arguments\[(\d+)\]/g)) {
    if (fn.params.length > Number(index)) unmet.push(`room for ${added}`);
  }
  return [...new Set(unmet)];
}

/** The variables of Svelte's that some code uses. */
function namesIn(code: string): string[] {
  return new ParsedModule(code.replaceAll('this.#', 'this.')).variables.globals.filter(
    (name) => !OURS.has(name),
  );
}

/** The members of a class, or the keys and strings in any other code. */
export function fieldsOf(declaration: Node): Set<string | undefined> {
  const nameOf = (key: Node): string | undefined =>
    key.type === 'Identifier'
      ? key.name
      : key.type === 'PrivateIdentifier'
        ? `#${key.name}`
        : undefined;
  if (declaration.type === 'ClassDeclaration') {
    const members = declaration.body.body;
    return new Set(members.map((member) => ('key' in member ? nameOf(member.key) : undefined)));
  }
  return new Set(
    allNodes(declaration).map((node) => {
      if (node.type === 'Property') return nameOf(node.key);
      return node.type === 'MemberExpression' ? nameOf(node.property) : stringOf(node);
    }),
  );
}
