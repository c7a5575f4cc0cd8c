<script>
	let language = $state('en');
	const links = [{ href: `/${language}/about` }];
</script>

<button id="go" onclick={() => (language = 'sv')}>go</button>
{#each links as { href }}<a {href}>about</a>{/each}
