<script>
	let name = $state('ann');
	let upper = $derived(name.toUpperCase());

	async function greet() {
		await null;
		return `hello ${upper}`;
	}
</script>

<button id="go" onclick={() => (name = 'bob')}>go</button>
{#await greet() then text}<p>{text}</p>{/await}
