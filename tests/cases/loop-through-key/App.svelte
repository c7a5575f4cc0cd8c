<script>
	import Widget from './Widget.svelte';

	let version = $state(0);
</script>

{#key version}<Widget onready={() => version++} />{/key}
