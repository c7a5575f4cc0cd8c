<script>
	import { Feed } from './feed.svelte.js';

	const feed = new Feed();
</script>

<button id="go" onclick={() => (feed.filter = 'old')}>{feed.items}</button>
