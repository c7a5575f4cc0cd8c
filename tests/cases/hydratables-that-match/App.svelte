<script>
	import { hydratable } from 'svelte';
	import Posts from './Posts.svelte';

	let page = $state(1);
	const user = await hydratable('user', async () => ({ name: 'ann', plan: Promise.resolve('free') }));
</script>

<button id="go" onclick={() => page++}>{user.name} {await user.plan}</button>
<Posts name={user.name} {page} />
