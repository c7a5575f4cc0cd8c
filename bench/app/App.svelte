<script>
  import { flushSync } from 'svelte';
  import { graphs } from './graphs.svelte.js';
  import Row from './Row.svelte';

  class Item {
    label = $state('');
    constructor(id) {
      this.id = id;
      this.label = `row ${id}`;
    }
  }

  let rows = $state.raw([]);
  let selected = $state(0);
  let tree = $state({ groups: [] });
  let clock = $state(0);
  let dots = $state(0);
  let nextId = 1;
  /** Multiplies the size of every workload. */
  const scale = Number(new URLSearchParams(location.search).get('scale') ?? 1);

  const sum = $derived(
    tree.groups.reduce((all, { cells }) => all + cells.reduce((n, { at }) => n + at.x, 0), 0),
  );

  const table = (size) => ({
    create: () => (rows = Array.from({ length: size }, () => new Item(nextId++))),
    update() {
      for (let i = 0; i < size; i += 10) rows[i].label += '!';
    },
    select: () => (selected = rows[size / 2].id),
    swap: () => (rows = rows.with(1, rows[size - 2]).with(size - 2, rows[1])),
    clear: () => (rows = []),
  });

  const cells = () => Array.from({ length: 100 }, (_, x) => ({ at: { x, y: 0 }, tags: ['a'] }));

  /** Each workload is a list of steps that leaves the page as it found it. */
  const workloads = {
    'table 1,000': table(1000 * scale),
    'table 10,000': table(10_000 * scale),
    graphs: graphs(scale),
    'deep proxy': {
      create: () =>
        (tree = { groups: Array.from({ length: 100 * scale }, () => ({ cells: cells() })) }),
      update() {
        for (const group of tree.groups) group.cells[50].at.x++;
      },
      clear: () => (tree = { groups: [] }),
    },
    animation: {
      async '60 frames'() {
        let spent = 0;
        timed(() => (dots = 200 * scale));
        for (let frame = 0; frame < 60; frame++) {
          spent += await inFrame(() => clock++);
        }
        await inFrame(() => (dots = 0));
        return spent;
      },
    },
  };

  /** In the callback itself, as Chromium's count of script time leaves out microtasks. */
  const inFrame = (step) => new Promise((done) => requestAnimationFrame(() => done(timed(step))));

  function timed(step) {
    // Tells this task from the hook's in a profile.
    console.timeStamp('step');
    const start = performance.now();
    step();
    flushSync();
    return performance.now() - start;
  }

  window.bench = {
    steps: (workload) => Object.keys(workloads[workload]),
    /** Runs a step in a task of its own, and gives its script time. */
    run: (workload, step) =>
      new Promise((done, fail) => {
        const run = workloads[workload][step];
        setTimeout(() => {
          try {
            done(workload === 'animation' ? run() : timed(run));
          } catch (error) {
            fail(error);
          }
        });
      }),
  };
</script>

<p>{sum}</p>
<!-- Hidden, so that layout does not crowd out the work that is measured. -->
<table hidden>
  <tbody>
    {#each rows as row (row.id)}<Row {row} {selected} />{/each}
  </tbody>
</table>
{#each { length: dots }, i}
  <i style:translate="{Math.sin((clock + i) / 10) * 50}px">.</i>
{/each}
