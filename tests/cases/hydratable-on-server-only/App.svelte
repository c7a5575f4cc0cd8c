<script>
	import { hydratable } from 'svelte';

	const title = hydratable('title', () => 'Sales');

	if (typeof window === 'undefined') {
		hydratable('report', async () => 'x'.repeat(1000));
	}
</script>

<p>{title}</p>
