<script>
	import Note from './Note.svelte';

	let notes = [{ text: 'one' }, { text: 'two' }];
</script>

<button id="go" on:click={() => (notes = notes.slice(1))}>go</button>
{#each notes as note}<Note text={note.text} />{/each}
