<script>
	import { onMount } from 'svelte';

	let { name } = $props();
	const picture = $state({ url: '' });

	onMount(async () => (picture.url = await Promise.resolve(`${name}.png`)));
</script>

<span>{picture.url}</span>
