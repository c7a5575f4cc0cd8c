<script>
	import Child from './Child.svelte';
	import { stats } from './stats.svelte.js';

	let isShown = $state(true);
</script>

<button id="go" onclick={() => (isShown = false)}>{stats.clicks}</button>
{#if isShown}<Child />{/if}
