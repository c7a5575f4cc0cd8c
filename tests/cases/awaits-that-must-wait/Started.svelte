<script>
	import { load } from './api.js';

	const quick = load('quick');
	const slow = load('slow').then(load);
	let first = $derived(await quick);
	let second = $derived(await slow);
</script>

<p>{first} {second}</p>
