<script>
	let isRunning = $state(false);
	let elapsed = $state(0);
	let step = $state(1);
	let page = $state(5);
	let pages = $derived(Math.max(1, 5 - step));

	$effect(() => {
		if (!isRunning) return;
		const id = setInterval(() => (elapsed += step), 20);
		return () => clearInterval(id);
	});
	$effect(() => {
		if (page > pages) page = pages;
	});

	function go() {
		isRunning = !isRunning;
		step++;
	}
</script>

<button id="go" onclick={go}>{elapsed} {page}</button>
