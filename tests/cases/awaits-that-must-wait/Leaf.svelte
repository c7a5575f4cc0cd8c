<script>
	import { load } from './api.js';

	let { name } = $props();
</script>

<p>{await load(name)}</p>
