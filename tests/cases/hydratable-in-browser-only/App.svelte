<script>
	import { hydratable } from 'svelte';

	const isBrowser = typeof window !== 'undefined';
	const zone = isBrowser ? hydratable('zone', () => 'local') : 'UTC';
</script>

<p>{zone}</p>
