<script>
	let { value = $bindable(), field } = $props();
</script>

<input id={field} name={field} bind:value />
