<script>
	let { label } = $props();
	let count = $state(0);
</script>

<button class="count" onclick={() => count++}>{label} {count}</button>
