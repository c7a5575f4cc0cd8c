<script>
	import { onDestroy } from 'svelte';
	import { getPrefs } from './prefs.svelte.js';

	const prefs = getPrefs();
	let ticks = $state(0);
	let label = $derived(`${prefs.size} ${ticks}`);
	const timer = setInterval(() => ticks++, 20);
	onDestroy(() => clearInterval(timer));
</script>

<p>{label} {prefs.age}</p>
