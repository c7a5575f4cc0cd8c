<script>
	import { Saver } from './saver.svelte.js';

	let { note } = $props();
	new Saver(note);
</script>
