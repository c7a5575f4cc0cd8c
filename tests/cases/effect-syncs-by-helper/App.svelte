<script>
	let email = $state('');
	let error = $state(null);

	const validate = (text) => (text.includes('@') ? null : 'No @');

	$effect(() => {
		error = validate(email);
	});
</script>

<button id="go" onclick={() => (email = 'a@b')}>{error}</button>
