<script>
	import Avatar from './Avatar.svelte';

	let { name } = $props();
</script>

<li>{name} <Avatar {name} /></li>
