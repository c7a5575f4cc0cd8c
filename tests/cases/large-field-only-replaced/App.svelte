<script>
	class Table {
		rows = $state([]);
	}

	const table = new Table();
	const load = () => Array.from({ length: 600 }, (_, id) => ({ id, price: id, stock: 1 }));
	let worth = $derived(table.rows.reduce((sum, row) => sum + row.price * row.stock, 0));
</script>

<button id="go" onclick={() => (table.rows = load())}>{worth}</button>
