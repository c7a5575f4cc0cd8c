<script>
	import { hydratable } from 'svelte';

	let { name, page } = $props();
	const load = (...parts) => new Promise((resolve) => setTimeout(resolve, 20, parts));
	let posts = $derived(await hydratable(`posts:${page}`, () => load(name, page)));
</script>

<p>{posts}</p>
