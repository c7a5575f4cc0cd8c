<script>
	import { fade } from 'svelte/transition';
	import Panel from './Panel.svelte';
	import { getPrefs } from './prefs.svelte.js';

	let open = $state(true);

	function change() {
		open = false;
		getPrefs().size++;
	}
</script>

<button id="go" onclick={change}>go</button>
{#if open}<div out:fade={{ duration: 60 }}><Panel /></div>{/if}
