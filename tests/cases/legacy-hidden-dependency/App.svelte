<svelte:options runes={false} />

<script>
	let count = 1;
	const double = () => count * 2;
	$: total = double();
</script>

<button id="go" on:click={() => (count += 1)}>go</button>
<p>{count} {total}</p>
