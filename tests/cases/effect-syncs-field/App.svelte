<script>
	import { Order } from './order.svelte.js';

	const order = new Order();
</script>

<button id="go" onclick={() => order.count++}>{order.total}</button>
