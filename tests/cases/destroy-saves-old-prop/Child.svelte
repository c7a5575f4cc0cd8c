<script>
	import { onDestroy } from 'svelte';

	let { game } = $props();

	onDestroy(() => localStorage.setItem('score', game.score));
</script>

<p>playing</p>
