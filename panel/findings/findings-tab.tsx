import { useState } from 'preact/hooks';
import { SEVERITIES, type Finding, type Severity } from '../../shared/findings/index.ts';
import { countText } from '../../shared/text/count-text.ts';
import { Empty } from '../parts/empty.tsx';
import { fileName, Place } from '../parts/links.tsx';
import { Some } from '../parts/some.tsx';
import { useMoment, usePanel } from '../state/context.ts';
import { Filters } from '../state/filters.ts';
import { FindingDetails } from './finding-details.tsx';
import { Sentence, SeverityIcon } from './finding-parts.tsx';
import './findings.css';
import { goToFinding, shownAt } from './go-to-finding.ts';
import { Leaks, useLeaksChoice } from './leaks.tsx';
import { CHECKING, NoFindings } from './no-findings.tsx';
import { SaveNote } from './save-note.tsx';
import { useChecker, useFindings } from './use-findings.ts';

export function FindingsTab() {
  const { view } = usePanel();
  const checker = useChecker();
  const all = useFindings() ?? [];
  const [only, setOnly] = useState<Severity>();
  const [leaks, chooseLeaks] = useLeaksChoice();
  const checked = checker.checked.value;
  const filters = new Filters(view);
  const found = all.filter((finding) => matches(finding, filters));
  const shown = found.filter(({ severity }) => !only || severity === only);
  const inLibraries = (checked?.findings.length ?? 0) - all.length;
  const opened = shown.find(({ id }) => id === checker.opened.value);
  // The first is open until the user has chosen.
  const open = opened ?? (checker.opened.value === '' ? undefined : shown[0]);
  const countOf = (wanted: Severity): number =>
    found.filter(({ severity }) => severity === wanted).length;
  const severities = SEVERITIES.filter((severity) => severity === only || countOf(severity) > 0);
  return (
    <>
      <div class="bar">
        {leaks.isOpen ? (
          <span class="bar-title quiet">Listeners and timers that remain</span>
        ) : (
          severities.map((severity) => (
            <button
              key={severity}
              type="button"
              class="chip"
              aria-pressed={only === severity}
              onClick={() => setOnly(only === severity ? undefined : severity)}
            >
              {countText(countOf(severity), severity)}
            </button>
          ))
        )}
        <span class="spacer" />
        {!leaks.isOpen && inLibraries > 0 && (
          <button type="button" class="link" onClick={() => (view.showLibraries.value = true)}>
            Show {inLibraries} in libraries
          </button>
        )}
        <button
          type="button"
          class="chip"
          title="Count the listeners and timers that remain"
          aria-pressed={leaks.isOpen}
          onClick={() => chooseLeaks({ isOpen: !leaks.isOpen })}
        >
          Leaks
        </button>
      </div>
      {checked && !leaks.isOpen && <SaveNote saves={checked.beforeSave} />}
      {leaks.isOpen ? (
        <Leaks since={leaks.since} choose={chooseLeaks} />
      ) : !checked ? (
        <Empty title={CHECKING} />
      ) : shown.length > 0 ? (
        <div class="findings">
          <Some items={shown} limit={50}>
            {(finding) => <Item key={finding.id} finding={finding} isOpen={finding === open} />}
          </Some>
        </div>
      ) : all.length > 0 ? (
        <Empty title="No finding matches">
          <p>Change the filter, the search or the scope.</p>
        </Empty>
      ) : (
        <NoFindings checked={checked} />
      )}
    </>
  );
}

function matches({ rule, message, node, places, at }: Finding, filters: Filters): boolean {
  const texts = [rule, message, ...places.map(({ location }) => location.file)];
  const inScope = !filters.scope || (node !== undefined && filters.inScope(node, at));
  return inScope && texts.some((text) => filters.has(text));
}

function Item({ finding, isOpen }: { finding: Finding; isOpen: boolean }) {
  const panel = usePanel();
  const { opened } = useChecker();
  const { id, severity, message, rule, count, library, places } = finding;
  const at = useMoment();
  const [place] = places;
  const isLater = at < shownAt(finding);
  const toggle = (): void => {
    const closes = isOpen && opened.value === id;
    opened.value = closes ? '' : id;
    if (!closes) goToFinding(panel, finding);
  };
  return (
    <article class={isLater ? 'finding later' : 'finding'} data-rule={rule}>
      <button type="button" class="finding-head" aria-expanded={isOpen} onClick={toggle}>
        <SeverityIcon severity={severity} />
        <span class="finding-message">
          <Sentence text={message} />
        </span>{' '}
        <span class="finding-tags quiet">
          <span>{rule}</span>{' '}
          {place?.site ? (
            <Place site={place.site} />
          ) : (
            place && <span>{`${fileName(place.location.file)}:${place.location.line}`}</span>
          )}{' '}
          {count > 1 && <span class="tag">{countText(count, 'time')}</span>}
          {isLater && <span class="tag">after the moment shown</span>}
          {library && <span class="tag">library</span>}
        </span>
      </button>
      {isOpen && <FindingDetails finding={finding} />}
    </article>
  );
}
