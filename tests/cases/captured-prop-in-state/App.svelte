<script>
	import Badge from './Badge.svelte';

	let label = $state('new');
</script>

<button id="go" onclick={() => (label = 'read')}>go</button>
<Badge {label} />
