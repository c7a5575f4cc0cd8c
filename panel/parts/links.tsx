import { batch } from '@preact/signals';
import { interactionText } from '../../shared/analysis/interaction-text.ts';
import type { SourceModule } from '../../shared/format/lines.ts';
import { locationAt } from '../../shared/model/code.ts';
import { labelOf } from '../../shared/analysis/labels.ts';
import { locationText } from '../../shared/model/names.ts';
import type { Entry, Interaction, Moment, Site, TraceNode } from '../../shared/model/types.ts';
import { useMoment, usePanel, useTrace } from '../state/context.ts';
import { endingOf } from '../state/endings.ts';
import { KindIcon } from './kind-icon.tsx';

/** Like `App.svelte:12`, in the file's text at a moment. Where it may be cut, use `Place`. */
export function placeText(site: Site | undefined, at: Moment): string {
  return site ? `${moduleText(site.module)}:${locationAt(site, at).line}` : '';
}

/** A file's name, or its route: a SvelteKit app has many a `+page.svelte`. */
function moduleText({ file, route }: SourceModule): string {
  if (route === undefined) return fileName(file);
  return file.endsWith('.svelte') ? route : route + file.slice(file.lastIndexOf('.'));
}

export function fileName(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1);
}

interface NodeProps {
  node: TraceNode;
  entry?: Entry;
  /** The moment whose name for it is shown. */
  at?: Moment;
  /** Whether a click also takes the views to `at`. */
  travels?: boolean;
}

/** A node's shape and name, which selects it, and one of its runs or writes if that is given. */
export function NodeLink({ node, entry, at, travels = false }: NodeProps) {
  const panel = usePanel();
  const moment = useMoment();
  const name = labelOf(node, at ?? entry?.at ?? moment);
  const ending = endingOf(useTrace(), node, moment);
  return (
    <button
      type="button"
      class="node-link"
      data-node={node.id}
      data-ending={ending}
      title={ending ? `${name} (${ending})` : name}
      onClick={() => {
        panel.view.hovered.value = undefined;
        if (travels && at !== undefined) panel.view.goTo(at);
        panel.view.select(node, entry);
      }}
      onPointerEnter={() => (panel.view.hovered.value = node)}
      onPointerLeave={() => (panel.view.hovered.value = undefined)}
    >
      <KindIcon kind={node.kind} />
      <span class="name">{name}</span>
    </button>
  );
}

/** An interaction's name, which has the inspector tell all of it. */
export function InteractionLink({ interaction }: { interaction: Interaction }) {
  const { view } = usePanel();
  const text = interactionText(interaction);
  // One that only set something up has nothing to tell.
  if (interaction.id === 0) return <span class="name">{text}</span>;
  return (
    <button
      type="button"
      class="link name"
      title={text}
      onClick={() => view.selectInteraction(interaction)}
    >
      {text}
    </button>
  );
}

/** A position, which opens in the source view. */
export function PlaceLink({ site }: { site: Site | undefined }) {
  const panel = usePanel();
  const at = useMoment();
  if (!site) return null;
  const open = (event: MouseEvent): void => {
    // The row that it is in would replace the selection.
    event.stopPropagation();
    batch(() => {
      panel.view.showPlace(site);
      panel.tab.value = 'source';
    });
  };
  return (
    <button type="button" class="place" title={locationText(locationAt(site, at))} onClick={open}>
      <PlaceParts site={site} at={at} />
    </button>
  );
}

/** A position as plain text, for a row that is a control itself. */
export function Place({ site }: { site: Site | undefined }) {
  const at = useMoment();
  if (!site) return null;
  return (
    <span class="place" title={locationText(locationAt(site, at))}>
      <PlaceParts site={site} at={at} />
    </span>
  );
}

/** Two parts, so that the file's name is cut and the line's number never is. */
function PlaceParts({ site, at }: { site: Site; at: Moment }) {
  return (
    <>
      <span class={site.module.route === undefined ? 'place-file' : 'place-file route'}>
        <bdi>{moduleText(site.module)}</bdi>
      </span>
      <span>:{locationAt(site, at).line}</span>
    </>
  );
}
