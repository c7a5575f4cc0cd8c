<script>
	import { onMount } from 'svelte';

	let ticks = $state(0);
	onMount(() => {
		setInterval(() => ticks++, 30);
	});
</script>

<p>{ticks}</p>
