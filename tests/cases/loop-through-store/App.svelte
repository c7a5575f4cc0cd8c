<script>
	import { writable } from 'svelte/store';

	const history = writable([]);

	$effect(() => {
		history.set([...$history, 'seen']);
	});
</script>

<p>{$history.length}</p>
