<script>
	let form = $state({ name: '', valid: false });
	let isOn = $state(false);

	$effect(() => {
		if (isOn) form = { ...form, valid: form.name !== '' };
	});
</script>

<button id="go" onclick={() => (isOn = true)}>{form.valid}</button>
