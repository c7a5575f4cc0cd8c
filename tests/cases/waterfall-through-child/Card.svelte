<script>
	import { load } from './api.js';

	let { user } = $props();
	let weather = $derived(await load('rain'));
</script>

<p>{user} {weather}</p>
