<script>
	let count = $state(0);
	let label = $state('');

	$effect(() => {
		if (count === 1) {
			label = 'one item';
		} else {
			label = `${count} items`;
		}
	});
</script>

<button id="go" onclick={() => count++}>{label}</button>
