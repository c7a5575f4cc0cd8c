<script>
	import { getContext } from 'svelte';

	const user = getContext('user');
</script>

<p>{user.name}</p>
