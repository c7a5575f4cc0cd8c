<svelte:options runes />

<script>
	import { SvelteMap } from 'svelte/reactivity';
	const stock = new SvelteMap([['tea', { count: 1 }]]);
</script>

{#each stock as [item, shelf] (item)}
	<button id="go" onclick={() => shelf.count++}>{item} {shelf.count}</button>
{/each}
