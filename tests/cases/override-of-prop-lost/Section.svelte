<script>
	let { title, open, onopen } = $props();

	function show() {
		open = true;
		onopen();
	}
</script>

<button id="go" onclick={show}>{title} {open}</button>
