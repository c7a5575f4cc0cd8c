<script>
	import Child from './Child.svelte';

	let count = $state(0);
</script>

<button id="go" onclick={() => count++}>go</button>
{#if count === 0}<Child {count} />{/if}
