<script>
  import { flushSync } from 'svelte';
  import { paced } from '../pace.js';
  import Row from '../Row.svelte';

  class Item {
    label = $state(0);
    constructor(id) {
      this.id = id;
    }
  }

  const ROWS = 10_000;
  let selected = $state(0);
  const rows = Array.from({ length: ROWS }, (_, id) => new Item(id));
  let turn = 0;

  /** Changes a tenth of the rows, and now and then the selection, which every row reads. */
  function update() {
    for (let i = ++turn % 10; i < ROWS; i += 10) rows[i].label++;
    if (turn % 20 === 0) selected = turn % ROWS;
    flushSync();
  }

  window.bench = paced(update);
</script>

<table hidden>
  <tbody>
    {#each rows as row (row.id)}<Row {row} {selected} />{/each}
  </tbody>
</table>
