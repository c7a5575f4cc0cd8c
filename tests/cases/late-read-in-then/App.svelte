<script>
	import { Search } from './search.svelte.js';

	const search = new Search();
	$effect(() => search.run());
</script>

<button id="go" onclick={() => (search.unit = 'mi')}>go</button>
<p>{search.label}</p>
