<script>
	let { value = $bindable(), field } = $props();
</script>

<button id="pick" type="button" onclick={() => (value = 'tea')}>{value}</button>
<input type="hidden" name={field} {value} />
