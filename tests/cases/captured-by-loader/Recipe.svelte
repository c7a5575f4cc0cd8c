<script>
	let { slug } = $props();
	let title = $state('');

	async function open() {
		title = await Promise.resolve(slug);
	}
	open();
</script>

<h1>{title}</h1>
