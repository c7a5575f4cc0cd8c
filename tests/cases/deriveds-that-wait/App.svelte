<script>
	class Cart {
		items = $state([]);
		total = $derived(this.items.reduce((sum, price) => sum + price, 0));
	}

	const cart = new Cart();
	let open = $state(false);
	let details = $derived(JSON.stringify(cart.items));
	let payload = $derived.by(() => {
		const lines = [];
		for (const price of cart.items) lines.push({ price });
		return lines;
	});
</script>

<button id="go" onclick={() => cart.items.push(3)}>{cart.items.length}</button>
<button onclick={() => console.log(payload)}>send</button>
{#if open}<p>{details} {cart.total}</p>{/if}
