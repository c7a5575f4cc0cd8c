<script>
	let tasks = $state([{ title: 'wash' }]);
</script>

<button id="go" onclick={() => tasks.unshift({ title: 'dry' })}>go</button>
<ul>
	{#each tasks as task}
		<li>{task.title} <input placeholder="note" /></li>
	{/each}
</ul>
