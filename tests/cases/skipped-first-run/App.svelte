<script>
	const settings = $state({ theme: 'light' });
	let isFirst = true;

	$effect(() => {
		if (isFirst) {
			isFirst = false;
			return;
		}
		console.log('save', settings.theme);
	});
</script>

<button id="go" onclick={() => (settings.theme = 'dark')}>go</button>
