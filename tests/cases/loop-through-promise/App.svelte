<script>
	let user = $state({ id: 1 });
	const fetchUser = (id) => new Promise((resolve) => setTimeout(resolve, 1, { id }));

	$effect(() => {
		fetchUser(user.id).then((answer) => (user = answer));
	});
</script>

<button id="go">{user.id}</button>
