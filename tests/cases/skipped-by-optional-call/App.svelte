<script>
	import Chart from './Chart.svelte';

	let level = $state(1);
</script>

<button id="go" onclick={() => (level = 2)}>go</button>
<Chart value={level} />
