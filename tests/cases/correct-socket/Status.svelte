<script>
	import { onMount } from 'svelte';
	import { on } from 'svelte/events';
	import { readable } from 'svelte/store';
	import { clock, presence } from './online.svelte.js';

	let clicks = $state(0);
	let beat = $state(0);
	const pulse = readable(0, (set) => {
		const id = setInterval(() => set(Date.now()), 30);
		return () => clearInterval(id);
	});

	onMount(() => {
		presence.users++;
		return () => presence.users--;
	});
	$effect(() => on(window, 'click', () => clicks++));
	$effect(() => pulse.subscribe((value) => (beat = value)));
</script>

<p>{clock.time} {clicks} {beat}</p>
