<script>
	import Row from './Row.svelte';

	let users = $state([{ name: 'bob' }, { name: 'ann' }]);
	let isSorted = $state(false);
	let shown = $derived(isSorted ? users.toSorted((a, b) => a.name.localeCompare(b.name)) : users);
</script>

{#each shown as { name }}<Row {name} />{/each}
<button id="go" onclick={() => (isSorted = true)}>go</button>
