<script>
	let { value = $bindable(), name } = $props();
</script>

<label>{name} <input bind:value /></label>
