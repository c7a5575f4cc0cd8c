<script>
	import { onMount } from 'svelte';

	let theme = $state('light');
	let isMounted = false;

	$effect(() => {
		if (isMounted) {
			document.body.dataset.theme = theme;
		}
	});
	onMount(() => (isMounted = true));
</script>

<button id="go" onclick={() => (theme = 'dark')}>{theme}</button>
