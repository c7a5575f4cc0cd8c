<script>
	import { onMount } from 'svelte';
	import { toasts } from './toasts.svelte.js';

	let { isOpen = $bindable() } = $props();
	let isBusy = $state(false);
	let button = $state();

	onMount(() => {
		const before = document.activeElement;
		button.focus();
		return () => before?.focus();
	});

	async function save() {
		isBusy = true;
		await new Promise((resolve) => setTimeout(resolve, 10));
		isOpen = false;
		toasts.add('Saved');
		isBusy = false;
	}
</script>

<button id="save" bind:this={button} disabled={isBusy} onclick={save}>save</button>
