<script>
	let query = $state('a');
	let rows = $derived(['ab', 'b'].filter((row) => row.includes(query)));
	let step = 0;
	function go() {
		if (step++ === 0) rows = [...rows, 'mine'];
		else query = 'b';
	}
</script>

<button id="go" onclick={go}>{rows}</button>
