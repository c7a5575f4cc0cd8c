import type { Positions } from '../sites/positions.ts';
import { isFunction, stringOf, type Node } from '../syntax/nodes.ts';
import { lastName } from './calls.ts';
import type { Code } from './code.ts';

/** Notes each `$inspect.trace()` that has no label, with the name of its function if that has one. */
export function noteTraceLabels(code: Code, positions: Positions): void {
  for (const [call, site] of code.withRole('trace')) {
    const [label] = call.type === 'CallExpression' ? call.arguments : [];
    const text = isFunction(label) ? stringOf(label.body) : undefined;
    // The compiler then makes one up, which comes from nowhere in the source.
    if (!text || !isFunction(label) || positions.at(label.body.start) !== undefined) continue;
    if (positions.source.includes(text)) continue;
    const name = nameNodeOf(call, code);
    const isUsers = name && positions.ofName(name.start, lastName(name)) !== undefined;
    code.note(site, 'unlabelled', (isUsers && lastName(name)) || undefined);
  }
}

function nameNodeOf(call: Node, { tree }: Code): Node | undefined {
  const fn = tree.functionOf(call);
  if (fn && 'id' in fn && fn.id) return fn.id;
  const parent = fn && tree.parent(fn);
  if (parent?.type === 'VariableDeclarator') return parent.id;
  return parent && 'key' in parent && !parent.computed ? parent.key : undefined;
}
