import type { Copy } from '../../analysis/copies.ts';
import { changeSentence, code, named } from '../../analysis/phrases.ts';
import { isPageSignal, pagePartsOf } from '../../analysis/why-not/page-parts.ts';
import { INTERNAL } from '../../format/roles.ts';
import { isInPackage } from '../../model/libraries.ts';
import { everySoOften } from '../../model/slices.ts';
import type { Trace } from '../../model/trace.ts';
import type { Read, Site, Write } from '../../model/types.ts';
import { changesBehind } from '../evidence/copy-changes.ts';
import { copyFix, copyKey, copyPlaces, takenText } from '../evidence/copy-wording.ts';
import { StaleCopies } from '../evidence/stale-copies.ts';
import type { Occurrence, Rule } from '../types.ts';
import { staleParts } from './kit-data/copies.ts';
import { unkeyedEach } from './unkeyed-each/index.ts';

const IF_WANTED = 'If the first value is the one that you want, read it in `untrack`.';

export const capturedOnce: Rule = {
  name: 'captured-once',
  *check(trace) {
    const copies = new StaleCopies(trace);
    let ofMissingKeys: Set<Site | undefined> | undefined;
    /** A list that is read at set-up has a read for each item, and any one of them tells all. */
    const told = new Set<string>();
    const isBreakDue = everySoOften();
    for (const read of trace.reads) {
      if (isBreakDue()) yield;
      const { node } = read;
      if (node.changes.length === 0 && node.kind !== 'derived' && !trace.code.hasKit) continue;
      for (const copy of copies.copiesOf(read)) {
        const parts = pagePartsOf(trace, read);
        for (const part of parts) yield* staleParts(trace, copies, read, copy, part);
        // A navigation replaces all of these, so a write says nothing about the part that was taken.
        if (isPageSignal(node) || (parts.length > 0 && node.role === 'store')) continue;
        const counts = ({ node }: Write): boolean => parts.length === 0 || !isPageSignal(node);
        for (const occurrence of staleSignals(trace, copies, read, copy, counts)) {
          if (node.role === 'item' || node.role === 'index') {
            ofMissingKeys ??= yield* itemsOfMissingKeys(trace);
            if (ofMissingKeys.has(node.site)) break;
          }
          const id = `${copy.site.id} ${read.by?.id} ${occurrence.severity} ${occurrence.evidence[1]?.update?.index}`;
          if (!told.has(id)) yield occurrence;
          told.add(id);
        }
      }
    }
  },
};

function* staleSignals(
  trace: Trace,
  copies: StaleCopies,
  read: Read,
  copy: Copy,
  counts: (write: Write) => boolean,
): Generator<Occurrence> {
  const { node, at } = read;
  for (const { write, isSure } of changesBehind(trace, read, copy, counts)) {
    const staleness = copies.judge(copy, read, write, write.update.endAt);
    if (!staleness || staleness.isDraft) return;
    if (!isSure && !staleness.isShown) return;
    const hasName = node.role !== INTERNAL && node.role !== 'expression' && !isInPackage(node);
    // A call's site is named after its variable, and not after what it reads.
    const unnamed = copy.takenAt.role === 'read' ? code(copy.takenAt.name) : 'State';
    const source = hasName ? named(node, at) : unnamed;
    const change = isInPackage(write.node) ? 'a library changed it' : changeSentence(write);
    yield {
      severity: staleness.isShown && isSure ? 'warning' : 'hint',
      message: `${source} ${takenText(copy, read, staleness)}. That kept the old value when ${change}.`,
      fix: `${copyFix(copy, staleness)} ${IF_WANTED}`,
      node,
      places: [...copyPlaces(copy, read, staleness), ['written', write.site]],
      evidence: [read, write],
      key: copyKey(copy),
    };
  }
}

/** A row that was given another's item has stale copies too, and what mends those is a key. */
function* itemsOfMissingKeys(trace: Trace): Generator<void, Set<Site | undefined>> {
  const items = new Set<Site | undefined>();
  for (const occurrence of unkeyedEach.check(trace)) {
    for (const { node } of occurrence?.evidence ?? []) if (node?.site) items.add(node.site);
    yield;
  }
  return items;
}
