<script>
	import Recipe from './Recipe.svelte';

	let slug = $state('soup');
</script>

<button id="go" onclick={() => (slug = 'bread')}>go</button>
<Recipe {slug} />
