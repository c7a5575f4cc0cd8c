<script>
	let theme = $state('light');
	const stored = $derived.by(() => {
		document.body.dataset.theme = theme;
	});
</script>

<button id="go" onclick={() => (theme = 'dark')}>go</button>
