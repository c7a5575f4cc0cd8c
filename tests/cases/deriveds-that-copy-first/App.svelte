<script>
	import { SvelteSet } from 'svelte/reactivity';

	let marks = $state([3, 1, 2]);
	let sorted = $derived([...marks].sort());
	let distinct = $derived.by(() => {
		const seen = new SvelteSet();
		for (const mark of marks) seen.add(mark);
		return seen;
	});
</script>

<button id="go" onclick={() => marks.push(1)}>{sorted} {distinct.size}</button>
