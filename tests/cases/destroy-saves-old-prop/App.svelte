<script>
	import Child from './Child.svelte';

	let game = $state({ score: 0, isOver: false });

	function finish() {
		game.score = 10;
		game.isOver = true;
	}
</script>

<button id="go" onclick={finish}>go</button>
{#if !game.isOver}<Child {game} />{/if}
