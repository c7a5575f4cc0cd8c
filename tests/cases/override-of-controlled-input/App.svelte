<script>
	import Field from './Field.svelte';

	let query = $state('');

	function search(text) {
		query = text;
		setTimeout(() => (query = ''), 10);
	}
</script>

<Field value={query} onchange={search} />
