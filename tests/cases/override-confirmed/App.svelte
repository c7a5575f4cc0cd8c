<script>
	let post = $state({ likes: 1 });
	let likes = $derived(post.likes);

	function like() {
		likes += 1;
		setTimeout(() => (post = { likes: 2 }), 10);
	}
</script>

<button id="go" onclick={like}>{likes}</button>
