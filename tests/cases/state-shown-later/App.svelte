<script>
	class Form {
		error = $state('');
	}

	const form = new Form();
	let open = $state(false);
	let visits = $state(0);
	let tries = $state(0);
	let element = $state();
	const summary = () => `${tries} tries`;

	function change() {
		visits++;
		tries++;
		form.error = 'late';
		element.blur();
	}
</script>

<button id="go" bind:this={element} onclick={change}>go</button>
{#if open}<p>{visits} {summary()} {form.error}</p>{/if}
