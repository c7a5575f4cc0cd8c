<script>
	import { getContext, onDestroy } from 'svelte';

	let { name } = $props();
	const tabs = getContext('tabs');
	const id = `tab-${name}`;
	onDestroy(tabs.register(name));
</script>

<p {id} hidden={tabs.active !== name}>{name}</p>
