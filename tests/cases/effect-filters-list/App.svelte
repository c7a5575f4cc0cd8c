<script>
	let words = $state(['ant', 'bee']);
	let query = $state('');
	let visible = $state([]);

	$effect(() => {
		const found = [];
		for (const word of words) if (word.includes(query)) found.push(word);
		if (query) visible = found;
		else visible = [];
	});
</script>

<button id="go" onclick={() => (query = 'b')}>{visible.join()}</button>
