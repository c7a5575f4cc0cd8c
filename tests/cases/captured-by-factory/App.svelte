<script>
	import { createCounter } from './counter.svelte.js';

	const counter = createCounter();
</script>

<button id="go" onclick={counter.add}>go</button>
<p>{counter.count}</p>
