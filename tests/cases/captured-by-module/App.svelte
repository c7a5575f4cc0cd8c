<script>
	import { greeting, session } from './session.svelte.js';
</script>

<button id="go" onclick={() => (session.name = 'bob')}>go</button>
<p>{greeting}</p>
