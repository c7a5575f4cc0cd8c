<script>
	import { load } from './api.js';
	import Leaf from './Leaf.svelte';

	const postsOf = () => load([name]);
	let user = $derived(await load({ name: 'ann' }));
	let name = $derived(user.name);
	let posts = $derived(await postsOf());
	let cached = $derived(await Promise.resolve(1));
</script>

<p>{posts} {cached} {await load('a')} {await load('b')}</p>
<Leaf {name} />
