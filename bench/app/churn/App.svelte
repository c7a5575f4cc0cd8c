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

  let nextId = 1;
  const items = (length) => Array.from({ length }, () => new Item(nextId++));
  let rows = $state.raw(items(10_000));

  /** Takes a tenth of the rows off the top, and adds as many new ones. */
  function update() {
    rows = [...rows.slice(1000), ...items(1000)];
    flushSync();
  }

  window.bench = paced(update);
</script>

<table hidden>
  <tbody>
    {#each rows as row (row.id)}<Row {row} selected={0} />{/each}
  </tbody>
</table>
