<script>
	import Editor from './Editor.svelte';

	let open = $state(true);
</script>

{#if open}<Editor onclose={() => (open = false)} />{/if}
