<script>
	let { places } = $props();

	$effect(() => console.log('draw', places.length));
</script>
