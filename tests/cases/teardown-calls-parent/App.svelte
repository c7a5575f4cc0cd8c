<script>
	import Dialog from './Dialog.svelte';

	let open = $state(true);
	let status = $state('open');
</script>

<button id="go" onclick={() => (open = false)}>{status}</button>
{#if open}<Dialog onclosed={() => (status = 'closed')} />{/if}
