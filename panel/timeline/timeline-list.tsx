import { Empty } from '../parts/empty.tsx';
import { VirtualList, type ListRow } from '../parts/virtual-list.tsx';
import { useMoment, usePanel } from '../state/context.ts';
import type { Panel } from '../state/panel.ts';
import { goToEntry, goToUpdate, shownInteraction } from '../state/travel.ts';
import { EntryLine, gapText, UpdateLine } from './entry-line.tsx';
import { FoldLine, FramesLine } from './fold-line.tsx';
import { InteractionLine } from './interaction-line.tsx';
import { isBackground } from './sections.ts';
import type { Subject } from './timeline-lines.ts';
import type { Timeline } from './use-timeline.ts';

export function TimelineList({
  timeline,
  isNarrowed,
}: {
  timeline: Timeline;
  isNarrowed: boolean;
}) {
  const panel = usePanel();
  const at = useMoment();
  const { rows, marked, markedKey, hasTarget, quiet } = timeline;
  const { selected, element } = panel.view;
  const isTold = !hasTarget && !selected.value && !element.value;
  const told = isTold ? shownInteraction(panel.view) : undefined;

  const row = (index: number): ListRow => {
    const found = rows?.[index];
    if (!found) return { content: null };
    const { line, depth, parent, isOpen } = found;
    const { subject } = line;
    const { activate, content, ...rest } = rowOf(subject, panel, timeline);
    const isLatest = told && subject.type === 'interaction' && subject.section.interaction === told;
    return {
      ...rest,
      class: line.at > at ? `${rest.class} future` : rest.class,
      content: (
        <>
          {isOpen === undefined && <span class="no-twisty" />}
          {content}
        </>
      ),
      depth,
      parent,
      expanded: isOpen,
      selected: index === marked || isLatest,
      activate:
        activate &&
        (() => {
          timeline.keepOpen();
          activate();
        }),
      toggle: () => isOpen !== undefined && timeline.setOpen(line, !isOpen),
    };
  };

  if (rows?.length === 0) {
    return isNarrowed ? (
      <Empty title="No event matches">
        <p>Change the filters, the search or the scope.</p>
      </Empty>
    ) : (
      <Empty title={quiet > 0 ? 'Nothing has happened in your code yet' : 'No updates yet'}>
        <p>Use the app. Each click or key is listed here, with all that came of it.</p>
      </Empty>
    );
  }
  return (
    <VirtualList
      label="Timeline"
      count={rows?.length ?? 0}
      row={row}
      follows={!hasTarget}
      reveal={marked}
      revealKey={markedKey}
    />
  );
}

function rowOf(subject: Subject, panel: Panel, { findings }: Timeline): ListRow {
  switch (subject.type) {
    case 'gap':
      return { class: 'gap', content: gapText(subject.gap) };
    case 'ticks':
      return {
        class: 'interaction ticks passive',
        content: <InteractionLine sections={subject.sections} findings={findings} />,
      };
    case 'interaction': {
      const { interaction, parts } = subject.section;
      const isPassive = !parts.some(({ matters }) => matters) || isBackground(interaction);
      return {
        class: isPassive ? 'interaction passive' : 'interaction',
        content: <InteractionLine sections={[subject.section]} findings={findings} />,
        activate: interaction && (() => panel.view.selectInteraction(interaction)),
      };
    }
    case 'frames':
      return { class: 'frames', content: <FramesLine parts={subject.parts} /> };
    case 'update':
      return {
        class: 'update',
        content: <UpdateLine update={subject.update} since={subject.since} />,
        activate() {
          goToUpdate(panel, subject.update);
          panel.view.select(undefined);
        },
      };
    case 'fold': {
      const { write } = subject.summary;
      return {
        class: `folded ${subject.fold.kind}`,
        node: write?.node,
        content: <FoldLine fold={subject.fold} summary={subject.summary} />,
        activate: write && (() => goToEntry(panel, write)),
      };
    }
    case 'entry':
      return {
        class: 'entry',
        node: subject.entry.node,
        content: <EntryLine entry={subject.entry} isExplained={subject.isExplained} />,
        activate: () => goToEntry(panel, subject.entry),
      };
  }
}
