<script>
	import { later } from './later.js';

	let text = $state('a');
	let saved = $state('');

	$effect(() => {
		return later(() => (saved = text));
	});
</script>

<button id="go" onclick={() => (text += 'b')}>{text} {saved}</button>
