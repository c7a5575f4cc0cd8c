<script>
	import { load } from './api.js';
	import Card from './Card.svelte';

	let user = $derived(await load('ann'));
</script>

<Card {user} />
