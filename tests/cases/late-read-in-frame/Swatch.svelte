<script>
	let { colour } = $props();
	let canvas = $state();

	function draw() {
		canvas.getContext('2d').fillStyle = colour;
	}

	$effect(() => {
		if (canvas) requestAnimationFrame(draw);
	});
</script>

<canvas bind:this={canvas}></canvas>
