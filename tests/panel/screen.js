/** Runs in the panel. Reads all that it shows, at one instant. */
export function readScreen() {
  const all = (css, within = document) => [...within.querySelectorAll(css)];
  const text = (one) => one?.textContent.replace(/\s+/g, ' ').trim();
  const textOf = (css, within = document) => text(within.querySelector(css));
  const number = (value) => (value === undefined ? undefined : Number(value));
  const rows = (css) =>
    all(css).map((row) => ({
      text: text(row),
      node: number(row.dataset.node),
      entry: number(row.dataset.entry),
      isSelected: row.matches('[aria-selected=true], [aria-current=true]'),
      isFuture: row.matches('.future'),
      isInteraction: row.matches('.interaction'),
      isUpdate: row.matches('.update'),
    }));
  const list = (label) => rows(`[aria-label="${label}"] .rows > .row`);
  const inspector = document.querySelector('.inspector');
  return {
    tab: document.querySelector('[role=tab][aria-selected=true]').id.replace('tab-', ''),
    moment: document.querySelector('.time-bar').dataset.moment,
    position: textOf('.position'),
    node: number(inspector.dataset.node),
    entry: number(inspector.dataset.entry),
    interaction: number(inspector.dataset.interaction),
    isScoped: all('.chip.scope').length > 0,
    isFolded: all('.tab-content .row[aria-expanded=false]').length > 0,
    title: textOf('.inspector-head h2'),
    ending: textOf('.inspector-head .ending'),
    value: textOf('[data-section=Value] .value'),
    canEdit: all('.live-row [aria-label^=Edit]:enabled').length > 0,
    stepper: textOf('.stepper span'),
    whyWrite: textOf('[data-section="Why did this change?"] summary .quiet'),
    whyEnd: textOf('[data-section^="Why was this"] summary .quiet'),
    chainEnds: all('.inspector .chain').flatMap((chain) =>
      all('.node-link', chain)
        .slice(-1)
        .map((link) => Number(link.dataset.node)),
    ),
    dependencies: all(
      '[data-section=Dependencies] .section-body > .dependencies > .dependency > .line > .node-link',
    ).map((link) => Number(link.dataset.node)),
    history: rows('[data-section=History] .row'),
    told: textOf('.summary h2'),
    summary: rows('.summary-text'),
    onPage: rows('[data-section=page] .summary-text'),
    signals: list('Signals'),
    timeline: list('Timeline'),
    components: list('Components'),
    runs: list('Runs'),
    report: textOf('.report > p'),
    reported: number(document.querySelector('.report > .line .node-link')?.dataset.node),
    spots: all('[aria-label="Hot spots"] .rows > .row').map((row) => ({
      node: Number(row.dataset.node),
      runs: textOf('.figure + .figure', row),
      isSelected: row.matches('[aria-selected=true]'),
    })),
    source: all('.source-line').map((line) => ({
      line: Number(textOf('.line-number', line)),
      code: textOf('code', line),
      runs: textOf('.runs', line),
      notes: all('.note', line).map(text),
    })),
    drawn: window.frame.texts.map((one) => one.text),
  };
}
