// What the panel must show for a selection and a moment, worked out from the model alone.
import { expect } from 'vitest';
import { interactionText } from '../../shared/analysis/interaction-text.ts';
import { labelOf } from '../../shared/analysis/labels.ts';
import { latestInteraction } from '../../shared/analysis/summary/notable.ts';
import { valueText } from '../../shared/analysis/value-text.ts';
import { dependenciesAt, runCountAt, valueAt } from '../../shared/model/history.ts';
import { pathOf } from '../../shared/model/names.ts';

const until = (list, at) => list.filter((one) => one.at <= at);
const isGone = (node, at) => node?.destroyedAt < Infinity && node.destroyedAt <= at;
const isThere = (node, at) =>
  node.createdAt <= at && !isGone(node, at) && !isGone(node.component, at);
const isSignal = ({ kind }) => kind === 'state' || kind === 'derived';
const isReaction = ({ kind }) => ['derived', 'effect', 'template'].includes(kind);
const ids = (nodes) => nodes.map(({ id }) => id).sort((a, b) => a - b);

export function expectScreen(trace, screen) {
  const at = Number(screen.moment);
  const node = trace.nodes.get(screen.node);
  const interaction = trace.interactions[screen.interaction - 1];
  const update = until(trace.updates, at).at(-1);
  const entry = entriesOf(trace).find((one) => one.at === screen.entry);
  /** Unset until it has a value. */
  const valueOf = (signal) => {
    const value = valueAt(trace, signal, at);
    return value === undefined || value?.type === 'unset' ? undefined : valueText(value, 80);
  };
  const shown = { trace, at, node, update, entry, valueOf };
  const named = at === Infinity ? latestInteraction(trace) : update.interaction;
  expect(screen.position).toBe(
    `${update.index + 1} of ${trace.updates.length} ${interactionText(named)}`,
  );
  if (node) expectNode(shown, screen);
  // One that was chosen is told whole, wherever the time bar stands.
  else expectSummary(trace, interaction ?? named, interaction ? Infinity : at, screen);
  VIEWS[screen.tab]?.(shown, screen);
}

function entriesOf({ updates }) {
  const within = (entries) => entries.flatMap((one) => [one, ...within(one.children ?? [])]);
  return updates.flatMap(({ entries }) => within(entries));
}

function expectSummary(trace, interaction, at, { told, summary, onPage }) {
  expect(told).toBe(interactionText(interaction));
  expect(summary.length).toBeGreaterThan(0);
  const own = until(entriesOf({ updates: [interaction] }), at);
  const textOf = (entry) => summary.find((line) => line.entry === entry.at)?.text;
  for (const line of summary) {
    if (line.node) expect(trace.nodes.get(line.node).createdAt, line.text).toBeLessThanOrEqual(at);
    if (line.entry)
      expect(
        own.map((one) => one.at),
        line.text,
      ).toContain(line.entry);
  }
  for (const write of own.filter(({ type, actor }) => type === 'write' && actor === 'event')) {
    const [from, to] = [valueText(write.from), valueText(write.to)];
    expect(textOf(write)).toContain(`${labelOf(write.node, write.at)} ${from} → ${to}`);
  }
  // A run may have begun, and not yet have changed the page.
  const changers = until(trace.page.list, at).map(({ run }) => run?.at);
  for (const { entry, text } of onPage) if (entry) expect(changers, text).toContain(entry);
  const counted = summary.map(({ text }) => /^\d+ of (\d+) runs? changed/.exec(text)).find(Boolean);
  if (counted) expect(Number(counted[1])).toBe(own.filter(({ type }) => type === 'run').length);
}

function expectNode({ trace, node, entry, at, valueOf }, screen) {
  expect(screen.title).toBe(labelOf(node, at));
  const { root } = pathOf(node, at);
  if (node.createdAt > at) expect(screen.ending).toBe('not created yet');
  else if (isThere(root, at)) expect(screen.ending).toBeUndefined();
  else expect(screen.ending).toBe(isSignal(node) ? 'owner destroyed' : 'destroyed');
  if (at !== Infinity || screen.ending) expect(screen.canEdit).toBe(false);
  if (isSignal(node) && valueOf(node)) expect(screen.value).toBe(valueOf(node));

  const isOwn = (other) => other === node || pathOf(other, at).root === node;
  if (entry) expect([isOwn(entry.node), entry.at <= at]).toEqual([true, true]);
  const history = until(entriesOf(trace), at)
    .filter((one) => (one.type === 'run' || one.type === 'write') && isOwn(one.node))
    .reverse();
  if (node.kind === 'component') return;
  const listed = screen.history.map((row) => row.entry);
  expect(listed).toEqual(history.slice(0, Math.max(8, listed.length)).map((one) => one.at));
  for (const row of screen.history) expect(row.isSelected).toBe(row.entry === screen.entry);

  if (entry?.type === 'destroy' || entry?.type === 'teardown') {
    expect(screen.whyEnd).toBe(`update ${entry.update.index + 1}`);
    return expect(screen.chainEnds).toEqual([node.id]);
  }
  const story = [entry, entry?.parent].find((one) => history.includes(one)) ?? history[0];
  if (!story) return expect(screen.chainEnds).toEqual([]);
  expect(new Set(screen.chainEnds)).toEqual(new Set([story.node.id]));
  const update = story.update.index + 1;
  if (story.type === 'write') {
    if (!story.equal) expect(screen.whyWrite).toBe(`update ${update}`);
    return;
  }
  const count = runCountAt(node, at);
  expect(screen.stepper).toBe(`Run ${story.ordinal} of ${count}, in update ${update}`);
  const reads = story.endAt <= at ? story.dependencies : dependenciesAt(node, at);
  const own = reads.map((read) => read.node).filter(({ role }) => role !== 'internal');
  expect(screen.dependencies).toEqual(expect.arrayContaining(ids(own)));
}

const VIEWS = {
  graph({ trace, at, node, valueOf }, { signals, drawn, isScoped, isFolded }) {
    const listed = signals.flatMap((row) => (row.node ? [[trace.nodes.get(row.node), row]] : []));
    const declared = trace.created.filter(
      (one) => ['state', 'proxy', 'derived', 'effect'].includes(one.role) && isThere(one, at),
    );
    if (!isScoped && !isFolded)
      expect(ids(listed.map(([one]) => one))).toEqual(expect.arrayContaining(ids(declared)));
    for (const [one, row] of listed) {
      expect(one.createdAt <= at && !isGone(one, at)).toBe(true);
      expect(row.isSelected).toBe(one === node);
      if (!isSignal(one)) expect(row.text).toContain(`· ${runCountAt(one, at)} run`);
      if (!isSignal(one) || !valueOf(one)) continue;
      expect(row.text).toBe(`${one.name} ${valueOf(one)}`);
      // The camera may have left a card out of sight.
      const card = drawn.indexOf(one.name);
      if (card >= 0 && isThere(one, at)) expect(drawn[card + 1]).toBe(valueOf(one));
    }
  },

  timeline({ at, entry, update, trace }, { timeline }) {
    for (const row of timeline.filter(({ isUpdate }) => isUpdate)) {
      const listed = trace.updates[parseInt(row.text) - 1];
      expect(row.isFuture).toBe(listed.at > at);
      if (row.isSelected) expect(listed).toBe(entry?.update ?? update);
    }
    const marked = timeline.filter(({ isSelected, isInteraction }) => isSelected && !isInteraction);
    expect(marked.length).toBeLessThanOrEqual(entry || at < Infinity ? 1 : 0);
    for (const row of marked) {
      expect(row.isFuture).toBe(false);
      if (entry) expect(row.node).toBe(entry.node.id);
    }
  },

  traces({ trace, at, entry }, { runs, report, reported }) {
    if (runs.length === 0) return expect(report).toBeUndefined();
    const subject = trace.nodes.get(reported);
    const past = until(subject.runs, at);
    // A traced call is known only once it has ended.
    const listed = runs.length < past.length ? past.filter(({ endAt }) => endAt <= at) : past;
    expect(runs).toHaveLength(listed.length);
    const index = runs.findIndex(({ isSelected }) => isSelected);
    if (listed.includes(entry)) expect(index).toBe(listed.indexOf(entry));
    else if (entry?.type !== 'mark') expect(index).toBe(listed.length - 1);
    expect(report).toContain(`In update ${listed[index].update.index + 1},`);
  },

  source({ trace, at, valueOf }, { source }) {
    expect(source.length).toBeGreaterThan(0);
    if (!source.some(({ code }) => code.startsWith('import Tag'))) return;
    const own = trace.created.filter(
      (one) => one.site?.location.file === 'App.svelte' && one.createdAt <= at,
    );
    for (const { line, runs, notes } of source) {
      const here = own.filter(({ site }) => site.location.line === line);
      const counted = here.filter(({ role }) => role === 'effect' || role === 'derived');
      for (const one of counted) expect(runs).toBe(`${runCountAt(one, at)}×`);
      for (const one of here.filter(({ role }) => role === 'state' || role === 'derived')) {
        if (valueOf(one)) expect(notes).toContain(`${one.name} = ${valueOf(one)}`);
      }
    }
  },

  components({ trace, at, node }, { components }) {
    const listed = components.map((row) => [trace.nodes.get(row.node), row]);
    const mounted = trace.created.filter((one) => one.kind === 'component' && isThere(one, at));
    const unmarked = listed.filter(([, row]) => !row.text.includes('destroyed'));
    expect(ids(unmarked.map(([one]) => one))).toEqual(ids(mounted));
    const owner = node?.kind === 'component' ? node : node && pathOf(node, at).root.component;
    for (const [one, row] of listed) expect(row.isSelected).toBe(one === owner);
  },

  'hot-spots'({ trace, at, node }, { spots, isScoped }) {
    if (!isScoped) expect(spots.length).toBeGreaterThan(0);
    for (const spot of spots) {
      // Handlers have no node.
      if (!trace.nodes.has(spot.node)) continue;
      const { site, createdAt } = trace.nodes.get(spot.node);
      expect(createdAt).toBeLessThanOrEqual(at);
      expect(spot.isSelected).toBe(node?.site === site);
      const here = trace.created.filter((one) => one.site === site && one.role !== 'internal');
      if (isScoped || !here.some(isReaction)) continue;
      expect(spot.runs).toBe(String(here.flatMap(({ runs }) => until(runs, at)).length));
    }
  },
};
