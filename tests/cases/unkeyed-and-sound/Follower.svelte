<script>
	let { name } = $props();
	let element = $state();
	let width = $state(0);
	let answer = $state('');
	let upper = $derived(name.toUpperCase());

	$effect(() => {
		Promise.resolve(name).then((value) => (answer = value));
	});
</script>

<span bind:this={element} bind:clientWidth={width} title={element?.tagName}>{upper} {answer} {width}</span>
