<script>
	let { value = $bindable(), onchange } = $props();

	function pick() {
		value = 'tea';
		onchange(value);
	}
</script>

<button id="go" onclick={pick}>{value}</button>
