<script>
	import { createCounter } from './counter.svelte.js';

	const counter = createCounter();
</script>

<button id="go" onclick={counter.increment}>{counter.count}</button>
