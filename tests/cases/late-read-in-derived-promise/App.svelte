<script>
	let rate = $state(2);

	let price = $derived.by(async () => {
		const base = await Promise.resolve(10);
		return base * rate;
	});
</script>

<button id="go" onclick={() => rate++}>{rate}</button>
{#await price then value}<p>{value}</p>{/await}
