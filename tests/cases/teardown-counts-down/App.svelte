<script>
	let tab = $state(1);
	let open = $state(0);

	$effect(() => {
		console.log(tab);
		return () => {
			open -= 1;
		};
	});
</script>

<button id="go" onclick={() => tab++}>go</button>
<p>{open}</p>
