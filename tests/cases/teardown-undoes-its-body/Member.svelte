<script>
	import { onDestroy, onMount } from 'svelte';

	let { room } = $props();
	let element = $state();

	console.log('register', room);
	onDestroy(() => console.log('unregister', room, element?.tagName));
	onMount(() => {
		console.log('enter', room);
		return () => console.log('exit', room);
	});
</script>

<p bind:this={element}>{room}</p>
