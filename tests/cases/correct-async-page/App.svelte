<script>
	import { getAbortSignal } from 'svelte';

	const load = (value) => new Promise((resolve) => setTimeout(resolve, 20, value));

	let id = $state(1);
	let [post, author] = $derived(await Promise.all([load({ id, likes: 1 }), load(`author ${id}`)]));
	let comments = $derived(await load([post.id], getAbortSignal()));
	let likes = $derived(post.likes);

	function go() {
		likes += 1;
		id += 1;
	}
</script>

<button id="go" onclick={go}>{$state.eager(id)} {author} {likes} {comments} {$effect.pending()}</button>
