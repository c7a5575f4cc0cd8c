<script>
	import { getContext, onMount } from 'svelte';

	let { row } = $props();
	const theme = getContext('theme') ?? 'plain';
	let isMounted = $state(false);
	let length = $state(0);

	onMount(() => (isMounted = true));
	$effect(() => {
		length = document.title.length + row.text.length;
	});
</script>

<p class={theme}>{row.text} {isMounted} {length}</p>
