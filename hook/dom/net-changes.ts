import { NONE } from '../../shared/format/lists.ts';
import type { ChangeKind } from '../../shared/format/page-marks.ts';
import { isElement } from './observer.ts';
import { attributeOf } from './properties.ts';
import type { Statement } from './statement.ts';

export interface Change {
  what: ChangeKind;
  element: Element;
  /** For an element that was added, moved or removed. */
  parent?: Node;
  name?: string;
  from?: unknown;
  to?: unknown;
  statements: readonly Statement[];
}

/** A record, and the statement that was running. */
export interface Seen {
  record: MutationRecord;
  /** The record's own, as each reading of that is a call into the browser. */
  type: MutationRecordType;
  statement: Statement | undefined;
}

export function seenOf(record: MutationRecord, statement?: Statement): Seen {
  return { record, type: record.type, statement };
}

export function isPlacing({ type, statement }: Seen): boolean {
  return type === 'childList' && statement?.setter !== 'title';
}

/** Where a node was first, and where it is now. */
interface Placing {
  node: Node;
  from: Node | undefined;
  to: Node | undefined;
}

const ELEMENT = 1;
const TEXT = 3;

/** The elements that came, went or moved, and the text that came or went with them. */
export function childChanges(seen: readonly Seen[]): Change[] {
  const changes: Change[] = [];
  const texts = new Map<Node, Change>();
  const addText = (holder: Node, side: 'from' | 'to', text: string): void => {
    const element = elementAt(holder);
    if (!element || text.trim() === '') return;
    let change = texts.get(holder);
    if (!change) {
      texts.set(holder, (change = { what: 'text', element, from: '', to: '', statements: NONE }));
      changes.push(change);
    }
    change[side] += text;
  };
  for (const { node, from, to } of placingsIn(seen)) {
    const parent = to ?? from;
    if (!parent) continue;
    if (isElement(node)) {
      const what = from && to ? 'moved' : to ? 'added' : 'removed';
      changes.push({ what, element: node, parent, statements: NONE });
    } else if (from !== to) {
      if (from) addText(from, 'from', node.nodeValue ?? '');
      if (to) addText(to, 'to', node.nodeValue ?? '');
    }
  }
  if (texts.size === 0) return changes;
  return changes.filter(({ what, from, to }) => what !== 'text' || from !== to);
}

/** One for each element or text. */
function placingsIn(seen: readonly Seen[]): Iterable<Placing> {
  const steps: Placing[] = [];
  const add = (nodes: NodeList, from: Node | undefined, to: Node | undefined): number => {
    const before = steps.length;
    for (let i = 0, { length } = nodes; i < length; i++) {
      const node = nodes[i];
      const type = node?.nodeType;
      if (node && (type === ELEMENT || type === TEXT)) steps.push({ node, from, to });
    }
    return steps.length - before;
  };
  let removed = 0;
  for (const one of seen) {
    if (!isPlacing(one)) continue;
    const { target, removedNodes, addedNodes } = one.record;
    removed += add(removedNodes, target, undefined);
    add(addedNodes, undefined, target);
  }
  // A node is listed twice only if it both came and went.
  if (removed === 0 || removed === steps.length) return steps;
  const byNode = new Map<Node, Placing>();
  for (const step of steps) {
    const first = byNode.get(step.node);
    if (first) first.to = step.to;
    else byNode.set(step.node, step);
  }
  return byNode.values();
}

/** The texts and attributes that were set, in the order of their nodes. */
function settingsIn(seen: readonly Seen[]): Change[] {
  // Most runs set one thing.
  const found = seen.length > 1 ? new Map<Node, Change[]>() : undefined;
  for (const { record, type, statement: running } of seen) {
    if (type === 'childList' || running?.setter === 'title') continue;
    const { target } = record;
    const name = type === 'attributes' ? (record.attributeName ?? undefined) : undefined;
    const element = name || target.nodeType === TEXT ? elementAt(target) : undefined;
    if (!element) continue;
    const known: Change[] = found?.get(target) ?? NONE;
    let change = known.find((one) => one.name === name);
    if (!change) {
      const from = record.oldValue;
      const to = name ? attributeOf(element, name, record.attributeNamespace) : target.nodeValue;
      change = { what: name ? 'attribute' : 'text', element, name, from, to, statements: NONE };
      found?.set(target, [...known, change]);
    }
    if (running?.target === target) {
      running.hasSetAttribute = true;
      if (change.statements.at(-1) !== running) change.statements = [...change.statements, running];
    }
    if (!found) return [change];
  }
  return found ? [...found.values()].flat() : [];
}

/** The texts, attributes and properties that are not what they were at first. */
export function valueChanges(seen: readonly Seen[], statements: readonly Statement[]): Change[] {
  let changes = settingsIn(seen).filter(({ from, to }) => from !== to);
  for (const statement of statements) {
    for (const { name, from, to } of statement.differences()) {
      const { target, setter } = statement;
      const element = isElement(target) ? target : document.querySelector('title');
      if (!element) continue;
      // A property like `disabled` sets its attribute too, and that is one change.
      const isEcho = (change: Change): boolean =>
        change.what === 'attribute' &&
        change.statements.includes(statement) &&
        (setter !== 'spread' || change.name === name);
      changes = changes.filter((change) => !isEcho(change));
      const kind =
        setter === 'title' ? { what: 'text' as const } : { what: 'property' as const, name };
      changes.push({ ...kind, element, from, to, statements: [statement] });
    }
  }
  return changes;
}

/** The node itself, or the element that holds it. */
function elementAt(node: Node): Element | undefined {
  if (isElement(node)) return node;
  if (node.nodeType === TEXT) return node.parentNode ? elementAt(node.parentNode) : undefined;
  const host: Element | undefined = Reflect.get(node, 'host');
  return host;
}
