<script>
	import Fold from './Fold.svelte';

	let files = $state.raw([{ name: 'a.txt' }, { name: 'b.txt' }, { name: 'c.txt' }]);
	let step = 0;

	function go() {
		if (step++ === 0) document.querySelector('.fold').click();
		else files = files.toReversed();
	}
</script>

<button id="go" onclick={go}>go</button>
{#each files as file, i (i)}
	{#if file.name}<Fold>{file.name}</Fold>{/if}
{/each}
