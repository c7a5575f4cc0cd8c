<script>
	import { hydratable } from 'svelte';

	const seed = hydratable('seed', () => 4);
</script>

<p>{seed}</p>
