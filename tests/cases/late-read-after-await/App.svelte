<script>
	let page = $state(1);
	let query = $state('a');
	let results = $state([]);
	const fetchPage = async (number) => [`ant ${number}`, `bee ${number}`];

	async function load() {
		const rows = await fetchPage(page);
		results = rows.filter((row) => row.startsWith(query));
	}

	$effect(() => {
		load();
	});
</script>

<button id="go" onclick={() => (query = 'b')}>go</button>
<p>{results.join()}</p>
