<script>
	import Form from './Form.svelte';

	let user = $state({ name: 'ann', age: 30 });
	let saves = $state(0);

	function onsave(next) {
		user = next;
		saves += 1;
	}
</script>

<Form initial={user} {onsave} />
<p>{user.name} {saves}</p>
