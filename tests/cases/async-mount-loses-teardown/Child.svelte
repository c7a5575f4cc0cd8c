<script>
	import { onMount } from 'svelte';

	let ticks = $state(0);

	onMount(async () => {
		await Promise.resolve();
		const id = setInterval(() => ticks++, 20);
		return () => clearInterval(id);
	});
</script>

<p>{ticks}</p>
