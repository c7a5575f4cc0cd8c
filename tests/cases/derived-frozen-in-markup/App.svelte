<script>
	import Maker from './Maker.svelte';

	let count = $state(0);
	let made = $state.raw();
</script>

<button id="go" onclick={() => count++}>{made?.double}</button>
{#if count === 0}<Maker {count} get={() => count} onmade={(it) => (made = it)} />{/if}
