<script>
	let { text, isValid = $bindable() } = $props();

	$effect(() => {
		isValid = text.length > 2;
	});
</script>

<p>{text}</p>
