<script>
	import { onMount } from 'svelte';

	let { count } = $props();
	onMount(() => {
		$effect.root(() => {
			$effect(() => console.log(count));
		});
	});
</script>

<p>child</p>
