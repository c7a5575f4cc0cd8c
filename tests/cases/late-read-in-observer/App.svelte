<script>
	let columns = $state(2);
	let width = $state(0);

	$effect(() => {
		const observer = new ResizeObserver(([entry]) => {
			width = entry.contentRect.width / columns;
		});
		observer.observe(document.documentElement);
		return () => observer.disconnect();
	});
</script>

<button id="go" onclick={() => (columns = 4)}>go</button>
<p>{width > 0}</p>
