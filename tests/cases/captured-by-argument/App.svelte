<script>
	import { useTitle } from './title.svelte.js';

	let title = $state('inbox');
	useTitle(title);
</script>

<button id="go" onclick={() => (title = 'sent')}>go</button>
