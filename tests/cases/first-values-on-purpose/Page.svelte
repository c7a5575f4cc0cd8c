<script>
	let { id } = $props();
	const title = `page ${id}`;
</script>

<p>{title}</p>
