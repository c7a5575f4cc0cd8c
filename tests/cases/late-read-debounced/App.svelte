<script>
	import { debounce } from './debounce.js';

	let text = $state('a');
	const save = debounce(() => console.log('save', text), 10);

	$effect(() => {
		save();
	});
</script>

<button id="go" onclick={() => (text = 'b')}>go</button>
<p>{text}</p>
