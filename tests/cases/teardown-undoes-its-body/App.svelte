<script>
	import Member from './Member.svelte';

	let room = $state('lobby');
	let upper = $derived(room.toUpperCase());

	$effect(() => {
		console.log('join', room, upper);
		return () => console.log('leave', room, upper);
	});
</script>

<button id="go" onclick={() => (room = 'kitchen')}>go</button>
{#key room}<Member {room} />{/key}
