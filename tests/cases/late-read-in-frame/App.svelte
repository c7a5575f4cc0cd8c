<script>
	import Swatch from './Swatch.svelte';

	let colour = $state('red');
</script>

<button id="go" onclick={() => (colour = 'blue')}>go</button>
<Swatch {colour} />
