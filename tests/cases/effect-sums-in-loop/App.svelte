<script>
	let items = $state([{ price: 1 }]);
	let total = $state(0);

	$effect.pre(() => {
		let sum = 0;
		for (const item of items) sum += item.price;
		total = sum;
	});
</script>

<button id="go" onclick={() => items.push({ price: 2 })}>{total}</button>
