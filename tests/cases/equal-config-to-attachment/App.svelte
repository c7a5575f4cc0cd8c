<script>
	let width = $state(100);
	let options = $derived({ compact: width < 600, tags: ['a'] });

	const chart = (settings) => (node) => {
		node.textContent = JSON.stringify(settings);
	};
</script>

<button id="go" onclick={() => (width += 10)}>go</button>
<p {@attach chart(options)}></p>
