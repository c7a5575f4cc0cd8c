import { isComposite } from '../../format/value.ts';
import type { Trace } from '../../model/trace.ts';
import type { TraceNode } from '../../model/types.ts';

/** A proxy that some state has held, and the way to it, like `rows[*].size`. */
export interface Branch {
  proxy: TraceNode;
  path: string;
}

const MAX_PATH = 200;

/** Every proxy that a signal has held, at any depth. Those in `seen` are passed over, and added. */
export function* proxiesUnder(
  trace: Trace,
  root: TraceNode,
  seen: Set<TraceNode>,
): Generator<Branch> {
  const branches: Branch[] = [];
  const add = (signal: TraceNode, path: string): void => {
    for (const { value } of signal.values) {
      const proxy = isComposite(value) && value.ref ? trace.nodes.get(value.ref) : undefined;
      if (!proxy || seen.has(proxy)) continue;
      seen.add(proxy);
      branches.push({ proxy, path });
    }
  };
  add(root, root.name);
  // The list grows on the way.
  for (const branch of branches) {
    yield branch;
    const { proxy, path } = branch;
    for (const [key, property] of proxy.properties ?? []) {
      if (!property.values.some(({ value }) => isComposite(value))) continue;
      add(property, path.length > MAX_PATH ? path : path + (/^\d+$/.test(key) ? '[*]' : `.${key}`));
    }
  }
}
