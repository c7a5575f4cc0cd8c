<script>
	import { load } from './api.js';
	import Chain from './Chain.svelte';
	import Started from './Started.svelte';

	let text = $state('');
	let token;

	async function signIn() {
		token = await load('token');
		return true;
	}
	const profile = () => load(token);

	async function start() {
		const isIn = await signIn();
		const me = await profile();
		if (!me) return;
		const news = await load('news');
		await load('pause');
		let cursor = await load(0);
		for (const step of [1, 2]) cursor = await load(cursor + step);
		text = `${isIn} ${me} ${news}`;
	}
	$effect(() => void start());

	async function save() {
		const saved = await load('save');
		const list = await load('list');
		text = saved + list;
	}
</script>

<button id="go" onclick={save}>{text}</button>
{#await load({ id: 1 }) then { id }}
	{#await load(id) then again}<p>{again}</p>{/await}
{/await}
<svelte:boundary>
	<Chain />
	<Started />
	{#snippet pending()}<p>loading</p>{/snippet}
</svelte:boundary>
