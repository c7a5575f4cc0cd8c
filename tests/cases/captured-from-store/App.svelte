<script>
	import { writable } from 'svelte/store';

	const locale = writable('en');
	const greeting = $locale === 'en' ? 'hello' : 'hej';
</script>

<button id="go" onclick={() => locale.set('sv')}>{greeting}</button>
