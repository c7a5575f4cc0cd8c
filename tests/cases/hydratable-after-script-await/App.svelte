<script>
	import { hydratable } from 'svelte';

	const user = await hydratable('user', async () => 'ann');
	const posts = await hydratable('posts', async () => [user]);
</script>

<p>{user} {posts}</p>
