<script>
	let timer = $state();

	function restart() {
		clearTimeout(timer);
		timer = setTimeout(() => console.log('done'), 10);
	}
</script>

<button id="go" onclick={restart}>go</button>
