<script>
	const load = (value) => new Promise((resolve) => setTimeout(resolve, 30, value));

	let id = $state(1);
	let total = $derived((await load(id)) + (await load(id + 1)));
</script>

<button onclick={() => id++}>{total}</button>
