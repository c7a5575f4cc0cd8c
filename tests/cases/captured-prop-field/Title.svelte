<script>
	let { data } = $props();
	const { post } = data;
</script>

<h1>{post.title}</h1>
