<script>
	import { getContext } from 'svelte';

	let { initialValue } = $props();
	let value = $state(initialValue);
	const theme = getContext('theme');
	const tabs = getContext('tabs');
	const index = tabs.length;
	tabs.push(index);
</script>

<input class={theme.name} tabindex={index} bind:value />
