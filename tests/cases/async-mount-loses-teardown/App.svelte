<script>
	import Child from './Child.svelte';

	let isShown = $state(true);
</script>

<button id="go" onclick={() => (isShown = false)}>go</button>
{#if isShown}<Child />{/if}
