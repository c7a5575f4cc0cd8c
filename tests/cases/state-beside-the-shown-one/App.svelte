<script>
	const defaults = { name: 'ann' };
	const form = $state({ ...defaults });
</script>

<button id="go" onclick={() => (form.name = 'bob')}>{defaults.name}</button>
