<script>
	import { untrack } from 'svelte';
	import { Tween } from 'svelte/motion';

	let canvas = $state();
	let points = $state.raw([1]);
	let width = $state(0);
	let chart;
	const height = Tween.of(() => points.length, { duration: 20 });

	$effect(() => {
		chart = { context: canvas.getContext('2d'), data: untrack(() => points), drawn: 0 };
		return () => (chart = undefined);
	});

	function draw() {
		chart.context.fillRect(0, 0, width, points.length);
		chart.drawn++;
	}

	$effect(() => {
		void [points, width];
		if (!chart) return;
		chart.data = points;
		const timer = setTimeout(draw);
		return () => clearTimeout(timer);
	});
</script>

<button id="go" onclick={() => (points = [...points, 2])}>{height.current}</button>
<div bind:clientWidth={width}><canvas bind:this={canvas}></canvas></div>
