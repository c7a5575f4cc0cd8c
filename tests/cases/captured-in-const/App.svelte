<script>
	let count = $state(1);
	const doubled = count * 2;
</script>

<button id="go" onclick={() => count++}>go</button>
<p>{count} {doubled}</p>
