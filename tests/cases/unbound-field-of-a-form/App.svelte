<script>
	import Input from './Input.svelte';
	import Picker from './Picker.svelte';

	let saved = $state('Ada');
	let drink = $state('coffee');

	function type() {
		const field = document.querySelector('#user');
		field.value = 'Grace';
		field.dispatchEvent(new Event('input', { bubbles: true }));
		document.querySelector('#pick').click();
	}
</script>

<form onreset={() => ([saved, drink] = ['', ''])}>
	<Input field="user" value={saved} />
	<Picker field="drink" value={drink} />
</form>
<p>Saved: {saved} takes {drink}</p>
<button id="go" onclick={() => setTimeout(type)}>Type</button>
