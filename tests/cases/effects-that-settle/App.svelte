<script>
	let volume = $state(5);
	let ticks = $state(0);

	$effect(() => {
		if (volume > 10) volume = 10;
	});
	$effect(() => {
		const next = ticks + 1;
		const timer = setTimeout(() => next < 60 && (ticks = next));
		return () => clearTimeout(timer);
	});
</script>

<button id="go" onclick={() => (volume = 99)}>{volume} {ticks}</button>
