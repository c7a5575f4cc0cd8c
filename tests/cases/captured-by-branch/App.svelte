<script>
	import Gauge from './Gauge.svelte';

	let level = $state(10);
</script>

<button id="go" onclick={() => (level = 95)}>go</button>
<Gauge {level} />
