<script>
	import Pins from './Pins.svelte';

	const places = $state([{ size: 9 }, { size: 1 }]);
	let least = $state(3);
</script>

<button id="go" onclick={() => least++}>go</button>
<Pins places={places.filter(({ size }) => size > least)} />
