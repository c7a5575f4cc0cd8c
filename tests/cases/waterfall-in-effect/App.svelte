<script>
	import { load } from './api.js';

	let id = $state(1);
	let text = $state('');

	async function refresh(product) {
		const response = await load({ json: async () => product * 10 });
		const price = await response.json();
		const stock = await load(product + 3);
		text = `${price} ${stock}`;
	}

	$effect(() => void refresh(id));
</script>

<button id="go" onclick={() => id++}>{text}</button>
