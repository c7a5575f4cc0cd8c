<script>
	let { text, defaultOpen = true } = $props();
	let value = $state(text);
	let open = $state(defaultOpen);
</script>

<details bind:open><textarea bind:value></textarea></details>
