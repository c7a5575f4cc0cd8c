<script>
	import { afterUpdate, onDestroy } from 'svelte';
	import { derived, writable } from 'svelte/store';

	const cart = writable([]);
	const size = derived(cart, (items) => items.length);
	let tags = new Set();
	let seen = 0;
	let previous = 0;
	let grew = false;

	onDestroy(size.subscribe((value) => (seen = value)));
	$: total = $cart.reduce((sum, item) => sum + item.price, 0);
	$: if (total !== previous) {
		grew = total > previous;
		previous = total;
	}
	afterUpdate(() => (document.title = `${total}`));

	function add() {
		cart.update((items) => (items.push({ price: 2 }), items));
		tags.add(total);
		tags = tags;
	}
</script>

<button id="go" on:click={add}>{total} {seen} {grew} {tags.size}</button>
{#each $cart as item}<input type="number" bind:value={item.price} />{/each}
