<script>
	let { zoom } = $props();
	let map;
	Promise.resolve().then(() => setTimeout(() => (map = { setZoom() {} })));

	$effect(() => {
		map && map.setZoom(zoom);
	});
</script>

<div></div>
