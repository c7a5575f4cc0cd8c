<script>
	let count = $state(0);
	let isOpen = $state(true);

	function track() {
		return () => {
			console.log('closed at', count);
		};
	}

	function close() {
		count = 5;
		isOpen = false;
	}
</script>

<button id="go" onclick={close}>{count}</button>
{#if isOpen}<p {@attach track}></p>{/if}
