<script>
	const places = Array.from({ length: 800 }, (_, i) => ({ name: `place ${i}` }));
	const atlas = $state({ query: '1', places });
	let found = $derived(atlas.places.filter(({ name }) => name.includes(atlas.query)));
</script>

<button id="go" onclick={() => (atlas.query = '12')}>{found.length}</button>
