<script>
	let todos = $state([{ text: 'a', done: true }, { text: 'b', done: false }]);
	let runs = 0;
	let done = $derived(todos.filter((todo) => todo.done));

	$effect(() => {
		document.title = `${done.length} ${runs++}`;
	});
</script>

<button id="go" onclick={() => todos.push({ text: 'c', done: false })}>go</button>
