<script>
	let { value, onchange } = $props();

	$effect(() => onchange([...value]));
</script>
