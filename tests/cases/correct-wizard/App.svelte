<script>
	import { tick, untrack } from 'svelte';

	let step = $state(0);
	let answers = $state({ name: '' });
	let input = $state();
	let previous = $state(-1);
	let isFirst = true;
	let status = $state('');

	const soon = (work) => setTimeout(work, 5);

	$effect(() => {
		const now = step;
		if (isFirst) return void (isFirst = false);
		console.log('step', now, untrack(() => answers.name));
		return () => (previous = now);
	});
	$effect(() => {
		step;
		tick().then(() => input?.focus());
	});
	$effect(() => {
		const body = JSON.stringify(answers);
		soon(() => (status = `saved ${body.length} of ${answers.name}`));
	});
	$effect(() => {
		const save = () => sessionStorage.setItem('step', step);
		window.addEventListener('pagehide', save);
		return () => window.removeEventListener('pagehide', save);
	});

	function next() {
		answers.name += 'a';
		step++;
	}
</script>

<button id="go" onclick={next}>{previous} {status}</button>
{#key step}<input bind:this={input} bind:value={answers.name} />{/key}
