<script>
	import { setContext } from 'svelte';
	import Name from './Name.svelte';

	let user = $state({ name: 'ann' });
	setContext('user', user);
</script>

<button id="go" onclick={() => (user = { name: 'bob' })}>go</button>
<Name />
