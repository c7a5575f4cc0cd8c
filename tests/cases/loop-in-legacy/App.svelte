<svelte:options runes={false} />

<script>
	import Pane from './Pane.svelte';

	let left = { top: 0 };
	let right = { top: 0 };
</script>

<Pane scroll={left} on:moved={({ detail }) => (right = detail)} />
<Pane scroll={right} on:moved={({ detail }) => (left = detail)} />
