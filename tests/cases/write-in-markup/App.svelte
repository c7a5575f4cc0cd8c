<script>
	let price = $state(3);
	let calls = $state(0);

	function format(value) {
		calls += 1;
		return value.toFixed(2);
	}
</script>

<p>{format(price)} after {calls} calls</p>
