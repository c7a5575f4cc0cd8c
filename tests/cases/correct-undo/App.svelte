<script>
	import { SvelteSet } from 'svelte/reactivity';

	const stored = JSON.parse(sessionStorage.getItem('none') ?? '{"cards":[]}');
	let board = $state(stored);
	const defaults = $state.snapshot(board);
	const past = [];
	let depth = $state(0);
	const picked = new SvelteSet();
	let byLength = $derived.by(() => {
		const groups = new Map();
		for (const card of board.cards) groups.set(card.text.length, card);
		return groups;
	});

	$effect(() => sessionStorage.setItem('board', JSON.stringify(board)));

	function go() {
		if (depth === 2) board = past.pop() ?? structuredClone(defaults);
		else {
			past.push($state.snapshot(board));
			const card = { id: past.length, text: '' };
			card.text = 'x'.repeat(card.id);
			board.cards.push(card);
			picked.add(card.id);
		}
		depth = past.length;
	}
</script>

<button id="go" onclick={go}>{depth} {byLength.size}</button>
{#each board.cards as card (card.id)}<p class:picked={picked.has(card.id)}>{card.text}</p>{/each}
