<script>
	let status = $state({ online: true, queues: ['mail'] });

	$effect(() => console.log('notify', status.online));

	function poll() {
		status = { online: true, queues: ['mail'] };
	}
</script>

<button id="go" onclick={poll}>go</button>
