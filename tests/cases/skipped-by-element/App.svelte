<script>
	let step = $state(0);
	let text = $state('a');
	const refs = {};

	$effect(() => {
		if (!refs.box) return;
		refs.box.title = text;
	});

	function go() {
		if (step++ > 0) text = 'b';
	}
</script>

<button id="go" onclick={go}>{text}</button>
{#if step > 0}<p bind:this={refs.box}></p>{/if}
