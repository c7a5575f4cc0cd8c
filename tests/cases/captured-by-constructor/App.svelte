<script>
	import { Pager } from './pager.svelte.js';

	let size = $state(10);
	const pager = new Pager(size);
</script>

<button id="go" onclick={() => (size = 20)}>{size} {pager.last}</button>
