<script>
	import { fade } from 'svelte/transition';
	import Dialog from './Dialog.svelte';
	import { toasts } from './toasts.svelte.js';

	let isOpen = $state(false);
	const go = () => (isOpen ? document.querySelector('#save').click() : (isOpen = true));
</script>

<button id="go" onclick={go}>go</button>
{#if isOpen}<Dialog bind:isOpen />{/if}
{#each toasts.list as toast (toast.id)}<p transition:fade={{ duration: 10 }}>{toast.text}</p>{/each}
