<script>
	let tip = $state('open');

	function tooltip(node, text) {
		node.title = text;
	}
</script>

<button id="go" use:tooltip={tip} onclick={() => (tip = 'close')}>go</button>
