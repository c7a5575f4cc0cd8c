<script>
	import Title from './Title.svelte';

	let data = $state.raw({ post: { title: 'one' } });
</script>

<button id="go" onclick={() => (data = { post: { title: 'two' } })}>go</button>
<Title {data} />
