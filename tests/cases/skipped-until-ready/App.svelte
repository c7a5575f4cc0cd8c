<script>
	let volume = $state(1);
	let ready = $state(false);
	let player;

	$effect(() => {
		if (!ready || !player) return;
		player.setVolume(volume);
	});
	setTimeout(() => (player = { setVolume() {} }), 10);
</script>

<button id="go" onclick={() => volume++}>{volume}</button>
<button onclick={() => (ready = !ready)}>toggle</button>
