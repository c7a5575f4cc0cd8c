<script>
	import { onDestroy } from 'svelte';

	let { onclose } = $props();
	const note = $state({ text: '' });

	onDestroy(() => console.log('save', note.text));

	function finish() {
		note.text = 'typed';
		onclose();
	}
</script>

<button id="go" onclick={finish}>go</button>
