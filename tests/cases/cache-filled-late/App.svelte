<script>
	const known = $state.raw(new Map());
	let word = $state('one');
	let meaning = $state('');

	$effect(() => {
		const key = word;
		if (known.has(key)) meaning = known.get(key);
		else
			new Promise((done) => setTimeout(done, 50, key.length)).then((answer) => {
				known.set(key, answer);
				meaning = answer;
			});
	});
</script>

<button id="go" onclick={() => (word = 'three')}>{meaning}</button>
