<script>
	import Child from './Child.svelte';
	import { clock } from './clock.js';
</script>

<button id="go" onclick={() => $clock++}>go</button>
{#if $clock === 0}<Child />{/if}
