<script>
	let view = $state({ month: new Date(2020, 0, 1) });
	const next = () => view.month.setMonth(view.month.getMonth() + 1);
</script>

<button id="go" onclick={next}>{view.month.getMonth()}</button>
