<svelte:options runes={false} />

<script>
	import { afterUpdate, createEventDispatcher } from 'svelte';

	export let scroll;
	const dispatch = createEventDispatcher();
	afterUpdate(() => dispatch('moved', { ...scroll }));
</script>

<p>{scroll.top}</p>
