<script>
	import Draft from './Draft.svelte';

	let clicks = $state(0);
	const note = $state({ text: '' });
</script>

<button id="go" onclick={() => (clicks++ ? (note.text = 'a') : 0)}>go</button>
{#if clicks === 0}<Draft {note} />{/if}
