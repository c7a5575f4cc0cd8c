<script>
	import { setContext } from 'svelte';
	import { createTable } from './table.svelte.js';

	const store = $state({ rows: [1, 2, 3, 4], filters: { min: 0 } });
	const { filters } = store;
	const rows = store.rows;
	const startCount = rows.length;
	const table = createTable(() => rows.filter((row) => row >= filters.min), { pageSize: 2 });
	setContext('store', store);
	console.log('rows at first', rows.length);
	if (rows.length === 0) rows.push(0);

	function go() {
		rows.push(rows.length + 1);
		filters.min++;
	}
</script>

<button id="go" onclick={go}>{rows.length - startCount} new, from {filters.min}</button>
{#snippet cell(value)}<td>{value}</td>{/snippet}
<table><tbody><tr>{#each table.shown as row}{@render cell(row)}{/each}</tr></tbody></table>
