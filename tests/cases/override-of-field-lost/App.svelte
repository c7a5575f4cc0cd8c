<script>
	class Form {
		record = $state.raw({ name: 'ann' });
		draft = $derived(this.record.name);
	}

	const form = new Form();

	function edit() {
		form.draft = 'anne';
		setTimeout(() => (form.record = { name: 'ann' }), 10);
	}
</script>

<button id="go" onclick={edit}>{form.draft}</button>
