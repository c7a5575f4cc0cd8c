<script>
	import Field from './Field.svelte';

	let text = $state('');
	let isValid = $state(false);
</script>

<button id="go" onclick={() => (text += 'abc')}>{isValid}</button>
<Field {text} bind:isValid />
