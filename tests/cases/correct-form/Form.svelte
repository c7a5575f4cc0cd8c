<script>
	let { initial, onsave } = $props();
	let draft = $state({ ...initial });
	let isDirty = $derived(draft.name !== initial.name);

	function submit() {
		draft.name += '!';
		onsave($state.snapshot(draft));
	}
</script>

<input bind:value={draft.name} />
<button id="go" onclick={submit}>{isDirty}</button>
