<script>
	let time = $state(1000);
	let day = $derived(new Date(Math.floor(time / 864e5) * 864e5));

	$effect(() => {
		document.title = day.toJSON();
	});
</script>

<button id="go" onclick={() => (time += 1000)}>go</button>
