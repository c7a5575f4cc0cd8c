<script>
	import { load } from './api.js';

	let user = $derived(await load({ id: 1 }));
	let posts = $derived(await load([user.id]));
	let count = $derived(posts.length);
	let { friends } = $derived(await load({ friends: user.id }));
</script>

<p>{count} {friends}</p>
