<script>
	import { onMount } from 'svelte';

	let { onready } = $props();
	onMount(() => void onready());
</script>
