<script>
	let rows = $state([]);

	async function load() {
		rows = await Promise.resolve(Array.from({ length: 600 }, (_, id) => ({ id, size: id * 2 })));
	}
	let total = $derived(rows.reduce((sum, row) => sum + row.size, 0));
</script>

<button id="go" onclick={load}>{total}</button>
