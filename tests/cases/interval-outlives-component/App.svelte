<script>
	import Clock from './Clock.svelte';

	let open = $state(true);
</script>

<button id="go" onclick={() => (open = false)}>go</button>
{#if open}<Clock />{/if}
