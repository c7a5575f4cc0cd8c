<script>
	import { setContext, untrack } from 'svelte';
	import { Tween } from 'svelte/motion';
	import Field from './Field.svelte';
	import Page from './Page.svelte';

	let count = $state(1);
	const theme = $state({ name: 'light' });
	const tabs = $state([]);
	const initialCount = count;
	const frozen = untrack(() => count);
	// svelte-ignore state_referenced_locally
	const atSetUp = count;
	let seen = count;
	const tween = new Tween(count, { duration: 0 });
	const follower = Tween.of(() => count, { duration: 0 });
	console.log(count);
	setContext('theme', theme);
	setContext('count', () => count);
	setContext('tabs', tabs);

	$effect(() => {
		tween.target = count;
	});

	function change() {
		seen = count++;
		theme.name = 'dark';
	}
</script>

<button id="go" onclick={change}>go</button>
<p>{count - initialCount} {frozen} {atSetUp} {tween.current} {follower.current}</p>
<Field initialValue={count} />
<Field initialValue={count} />
{#key count}<Page id={count} />{/key}
