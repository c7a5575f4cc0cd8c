<script>
	import { tick } from 'svelte';

	let messages = $state([]);
	let list;

	async function scroll() {
		await tick();
		list.scrollTop = messages.length * 20;
	}
	$effect(() => {
		scroll();
	});
</script>

<button id="go" onclick={() => messages.push(1)}>go</button>
<ul bind:this={list}>{#each messages as m}<li>{m}</li>{/each}</ul>
