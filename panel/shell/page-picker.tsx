import { statusLabel, timeText } from '../../shared/text/status.ts';
import { usePanel } from '../state/context.ts';
import type { ListedPage } from '../state/panel.ts';

export function PagePicker() {
  const panel = usePanel();
  const pages = panel.pages.value.toSorted((a, b) => a.number - b.number);
  const page = pages.find(({ id }) => id === panel.page.value?.id);
  if (!page || panel.saved.value || panel.host.hasOnePage) return null;
  const isPinned = panel.pin.value !== undefined;
  return (
    <select
      class="page-picker"
      aria-label="Page"
      title={page.url}
      value={isPinned ? page.id : ''}
      onChange={(event) => panel.client.choose(event.currentTarget.value || undefined)}
    >
      <option value="">{isPinned ? 'Follow the active page' : pageText(page, pages)}</option>
      {(pages.length > 1 || isPinned) && (
        <optgroup label="Stay on">
          {pages.map((listed) => (
            <option key={listed.id} value={listed.id}>
              {pageText(listed, pages)}
              {listed.presence !== 'answering' &&
                ` (${statusLabel({ name: listed.presence, since: 0 }).toLowerCase()})`}
            </option>
          ))}
        </optgroup>
      )}
    </select>
  );
}

/** The picker is narrow, so pages that start alike have their number first. */
function pageText(page: ListedPage, pages: ListedPage[]): string {
  const { title, url, isFrame, number, activeAt } = page;
  const name = [title, url.replace(/^\w+:\/\//, '')].filter(Boolean).join(' · ') || 'Untitled page';
  const isAlike = pages.some(
    (other) => other !== page && other.title === title && other.isFrame === isFrame,
  );
  if (!isAlike) return isFrame ? `Frame: ${name}` : name;
  return `${isFrame ? 'Frame' : 'Tab'} ${number}: ${name} · used ${timeText(activeAt)}`;
}
