<script>
	import Editor from './Editor.svelte';

	let notes = $state([{ text: 'a' }, { text: 'b' }, { text: 'c' }]);
	let index = $state(0);
</script>

<button id="go" onclick={() => index++}>go</button>
{#key index}<Editor text={notes[index].text} />{/key}
<Editor text="fixed" defaultOpen={index === 0} />
