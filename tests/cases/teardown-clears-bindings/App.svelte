<script>
	import Child from './Child.svelte';

	let open = $state(true);
	let element = $state();
	let child = $state();
	let closed = 0;

	$effect(() => {
		console.log(open, element, child);
		return () => closed++;
	});
</script>

<button id="go" onclick={() => (open = false)}>go</button>
{#if open}<p bind:this={element}><Child bind:this={child} /></p>{/if}
