<script>
	let { record } = $props();
	const label = `#${record.id}`;
</script>

<p>{label} {record.id}</p>
