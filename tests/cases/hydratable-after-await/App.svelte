<script>
	import { hydratable } from 'svelte';

	async function load() {
		const user = await hydratable('user', async () => 'ann');
		return [user, await hydratable('posts', async () => [user])];
	}
	const [user, posts] = await load();
</script>

<p>{user} {posts}</p>
