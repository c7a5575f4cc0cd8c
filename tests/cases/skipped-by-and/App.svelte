<script>
	import Map from './Map.svelte';

	let zoom = $state(1);
</script>

<button id="go" onclick={() => zoom++}>{zoom}</button>
<Map {zoom} />
