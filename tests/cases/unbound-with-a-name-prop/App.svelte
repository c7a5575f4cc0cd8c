<script>
	import Input from './Input.svelte';

	let city = $state('Oslo');

	function type() {
		for (const field of document.querySelectorAll('input')) {
			field.value = 'Bergen';
			field.dispatchEvent(new Event('input', { bubbles: true }));
		}
	}
</script>

<form onreset={() => (city = '')}>
	<input name="street" />
	<Input name="City" value={city} />
</form>
<p>Weather in {city}</p>
<button id="go" onclick={() => setTimeout(type)}>Type</button>
