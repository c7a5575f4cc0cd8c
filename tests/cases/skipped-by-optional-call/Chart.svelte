<script>
	import { onMount } from 'svelte';

	let { value } = $props();
	let chart;

	onMount(async () => {
		await null;
		chart = { update: (next) => console.log('draw', next) };
	});

	$effect(() => {
		chart?.update(value);
	});
</script>
