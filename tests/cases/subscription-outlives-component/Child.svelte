<script>
	import { clock } from './clock.js';

	let now = $state(0);
	clock.subscribe((value) => (now = value));
</script>

<p>{now}</p>
