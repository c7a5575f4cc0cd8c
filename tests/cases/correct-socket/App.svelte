<script>
	import Status from './Status.svelte';
	import { presence } from './online.svelte.js';

	let isShown = $state(true);
</script>

<button id="go" onclick={() => (isShown = !isShown)}>{presence.users}</button>
{#if isShown}<Status />{/if}
