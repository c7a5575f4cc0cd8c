<script>
	import Picker from './Picker.svelte';

	let selection = $state.raw([]);
	let started = $state(false);
	let sorted = $derived(selection.toSorted());
</script>

<button id="go" onclick={() => (started = true)}>go</button>
{#if started}<Picker value={sorted} onchange={(next) => (selection = next)} />{/if}
