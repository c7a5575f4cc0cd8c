<script>
	import { onMount } from 'svelte';

	let { get, onmade } = $props();
	const double = $derived(get() * 2);

	onMount(() => {
		onmade({
			get double() {
				return double;
			}
		});
	});
</script>
