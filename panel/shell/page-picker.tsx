import type { PageInfo } from '../../shared/protocol/messages.ts';
import { usePanel } from '../state/context.ts';

export function PagePicker() {
  const panel = usePanel();
  const page = panel.page.value;
  const others = panel.pages.value.filter(({ id }) => id !== page?.id);
  if (!page || panel.saved.value) return null;
  const isChosen = panel.client.chosen === page.id;
  return (
    <select
      class="page-picker"
      aria-label="Page"
      title={page.url}
      value={isChosen ? page.id : ''}
      onChange={(event) => panel.client.choose(event.currentTarget.value || undefined)}
    >
      <option value="">{isChosen ? 'Follow the active page' : pageText(page)}</option>
      {(others.length > 0 || isChosen) && (
        <optgroup label="Stay on">
          {[page, ...others].map((listed) => (
            <option key={listed.id} value={listed.id}>
              {pageText(listed)}
            </option>
          ))}
        </optgroup>
      )}
    </select>
  );
}

function pageText({ title, url, isFrame }: PageInfo): string {
  const address = url.replace(/^\w+:\/\//, '');
  return `${isFrame ? 'Frame: ' : ''}${[title, address].filter(Boolean).join(' · ') || 'Untitled page'}`;
}
