<script>
	import { currentUser } from './session.js';

	const user = $derived(await currentUser());
</script>

<p>{user}</p>
