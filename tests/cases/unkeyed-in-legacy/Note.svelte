<script>
	export let text;
	let draft = text;
</script>

<input bind:value={draft} />
