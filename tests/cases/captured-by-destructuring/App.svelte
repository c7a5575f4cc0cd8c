<script>
	let settings = $state({ size: 1, unit: 'px' });
	let { size, unit } = settings;
</script>

<button id="go" onclick={() => settings.size++}>{size}{unit}</button>
