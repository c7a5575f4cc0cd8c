<script>
	let colour = $state('red');

	function paint(node) {
		queueMicrotask(() => {
			node.style.color = colour;
		});
	}
</script>

<button id="go" onclick={() => (colour = 'blue')} {@attach paint}>{colour}</button>
