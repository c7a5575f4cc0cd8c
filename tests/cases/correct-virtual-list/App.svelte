<script>
	import Cell from './Cell.svelte';

	const all = Array.from({ length: 500 }, (_, id) => ({ id, text: `row ${id}` }));
	let first = $state(0);
	let rows = $derived(all.slice(first, first + 5));
</script>

<button id="go" onclick={() => first++}>go</button>
{#each rows as row}<Cell {row} />{/each}
