<script>
	let query = $state('');
	let results = $state.raw([]);
	let isLoading = $state(false);
	let history = $state([]);
	let latest = 0;

	const search = (text) => new Promise((resolve) => setTimeout(resolve, 10, [text]));

	$effect(() => {
		const text = query;
		if (!text) return;
		const controller = new AbortController();
		const ticket = ++latest;
		const timer = setTimeout(async () => {
			isLoading = true;
			try {
				const found = await search(text);
				if (controller.signal.aborted || ticket !== latest || text !== query) return;
				results = found;
				history = [...history, text].slice(-5);
			} finally {
				isLoading = false;
			}
		}, 10);
		return () => {
			clearTimeout(timer);
			controller.abort();
		};
	});
</script>

<button id="go" onclick={() => (query += 'a')}>{isLoading} {results} {history}</button>
