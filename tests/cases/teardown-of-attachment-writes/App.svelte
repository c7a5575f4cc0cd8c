<script>
	import { SvelteSet } from 'svelte/reactivity';

	const mounted = new SvelteSet(['p']);
	let open = $state(true);
	const track = () => () => mounted.delete('p');
</script>

<button id="go" onclick={() => (open = false)}>{mounted.size}</button>
{#if open}<p {@attach track}></p>{/if}
