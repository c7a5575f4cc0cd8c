<script>
	let props = $props();
	let label = $state(props.label);
</script>

<p>{label}</p>
