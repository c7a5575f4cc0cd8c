<script>
	let todos = $state(Array.from({ length: 800 }, () => ({ done: false })));
	let tags = $state([{ name: 'home' }]);
	let left = $derived(todos.filter(({ done }) => !done).length);

	function change() {
		todos[5].done = true;
		tags = [{ name: 'work' }];
	}
</script>

<button id="go" onclick={change}>{left} {tags[0].name}</button>
