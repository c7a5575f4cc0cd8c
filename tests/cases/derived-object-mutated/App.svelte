<script>
	let names = $state(['ann']);
	let rows = $derived(names.map((name) => ({ name, picked: false })));
	const pick = () => (rows[0].picked = true);
</script>

<button id="go" onclick={pick}>go</button>
{#each rows as row}<p>{row.name} {row.picked}</p>{/each}
