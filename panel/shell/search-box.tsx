import { EndingTag } from '../parts/ending-tag.tsx';
import { KindIcon } from '../parts/kind-icon.tsx';
import { Icon } from '../parts/tool-button.tsx';
import { usePanel } from '../state/context.ts';
import { mainControl } from './keep-focus.ts';

/** In a narrow panel it is only its icon, until it has the focus or a text. */
export function SearchBox() {
  const { search } = usePanel().view;
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.isComposing || !['Escape', 'Enter', 'ArrowDown'].includes(event.key)) return;
    event.preventDefault();
    // DevTools would otherwise open its drawer on Escape.
    event.stopPropagation();
    if (event.key === 'Escape' && search.value !== '') search.value = '';
    else mainControl()?.focus();
  };
  return (
    <label class="search-box" title="Search names and files (/)">
      <Icon path="M7 2.5a4.5 4.5 0 1 0 0 9a4.5 4.5 0 0 0 0-9Zm3.3 7.8 3.2 3.2" />
      <input
        type="search"
        class="search"
        placeholder="Search names and files"
        aria-label="Search"
        spellcheck={false}
        value={search.value}
        onKeyDown={onKeyDown}
        onInput={(event) => (search.value = event.currentTarget.value)}
      />
    </label>
  );
}

export function ScopeChip() {
  const { scope } = usePanel().view;
  if (!scope.value) return null;
  return (
    <button
      type="button"
      class="chip scope"
      aria-label={`Only ${scope.value.name} is shown. Show every component`}
      title="Show every component"
      onClick={() => (scope.value = undefined)}
    >
      <KindIcon kind="component" /> <span class="chip-text">{scope.value.name}</span>{' '}
      <EndingTag node={scope.value} /> ×
    </button>
  );
}
