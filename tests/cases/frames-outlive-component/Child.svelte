<script>
	import { onMount } from 'svelte';

	let angle = $state(0);

	function step() {
		angle += 1;
		setTimeout(step, 20);
	}
	onMount(step);
</script>

<p>{angle}</p>
