<script>
	let text = $state('');

	const saved = $derived.by(() => {
		localStorage.setItem('text', text);
		return true;
	});
</script>

<button id="go" onclick={() => (text += 'a')}>{text}</button>
