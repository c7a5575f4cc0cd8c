<script>
	import { untrack } from 'svelte';

	let query = $state('');
	let page = $state(1);
	let box = $state();
	let height = $state(0);
	let touched = $state(false);
	let changedAt = $state(0);
	let changes = $state(0);
	let stored = $state('');
	let before = $state('');
	let last = '';

	$effect(() => {
		height = box.offsetHeight + query.length;
	});
	$effect(() => {
		if (query) touched = true;
	});
	$effect(() => {
		query;
		page = 1;
	});
	$effect(() => {
		changedAt = query ? Date.now() : 0;
	});
	$effect(() => {
		changes = untrack(() => changes) + query.length;
	});
	$effect(() => {
		sessionStorage.setItem('query', query);
		stored = query;
	});
	$effect(() => {
		before = last;
		last = query;
	});

	function change() {
		page = 2;
		query += 'a';
	}
</script>

<button id="go" bind:this={box} onclick={change}>go</button>
<p>{page} {height} {touched} {changedAt} {changes} {stored} {before}</p>
