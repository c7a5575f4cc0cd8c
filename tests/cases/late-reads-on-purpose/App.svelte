<script>
	import { onMount, tick, untrack } from 'svelte';

	let step = $state(1);
	let ticks = $state(0);
	let log = $state([]);
	let token = $state('t1');
	let open = $state(false);
	let query = $state('a');
	let saved = $state('');
	let box = $state();
	let didRun = false;
	let chart;
	const DEBUG = false;

	$effect(() => {
		const timer = setInterval(() => (ticks += step), 50);
		return () => clearInterval(timer);
	});
	$effect(() => {
		const onKey = () => console.log(step);
		window.addEventListener('click', onKey, true);
		return () => window.removeEventListener('click', onKey, true);
	});
	$effect(() => {
		let frame = requestAnimationFrame(function draw() {
			document.title = String(step);
			frame = requestAnimationFrame(draw);
		});
		return () => cancelAnimationFrame(frame);
	});
	$effect(() => {
		const wanted = query;
		const timer = setTimeout(() => {
			if (wanted === query) saved = wanted;
			log.push(wanted);
		}, 10);
		return () => clearTimeout(timer);
	});
	$effect(() => {
		Promise.resolve().then(() => console.log(untrack(() => token)));
	});
	$effect(() => {
		tick().then(() => box?.focus());
	});
	onMount(async () => {
		await null;
		console.log(token);
		chart = {};
	});
	$effect(() => {
		if (didRun) return;
		didRun = true;
		console.log(token);
	});
	$effect(() => {
		if (DEBUG) console.log(token);
	});
	$effect(() => {
		const current = token;
		if (!chart) return;
		console.log(current, token);
	});
	$effect(() => {
		if (ticks >= 0) return;
		console.log(token);
	});

	const label = (node, text) => ({ update: (next) => (node.title = next) });

	function change() {
		step += 1;
		token += '!';
		query += 'b';
		open = !open;
		log = [];
	}
</script>

<button id="go" use:label={token} onclick={change}>go</button>
{#if !open}<input bind:this={box} />{/if}
<p>{saved} {log.length}</p>
