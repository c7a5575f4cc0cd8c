<script>
	let busy = $state(false);
	let left = 30;

	async function sync() {
		if (busy || left-- <= 0) return;
		busy = true;
		await new Promise((done) => setTimeout(done, 1));
		busy = false;
	}
	$effect(() => void sync());
</script>

<button id="go">{busy}</button>
