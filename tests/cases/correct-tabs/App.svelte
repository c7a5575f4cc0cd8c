<script>
	import { setContext } from 'svelte';
	import Tab from './Tab.svelte';

	let names = $state(['a', 'b', 'c', 'd']);
	let registered = $state([]);
	let active = $state('a');

	setContext('tabs', {
		get active() {
			return active;
		},
		register(name) {
			registered.push(name);
			return () => registered.splice(registered.indexOf(name), 1);
		},
	});

	function close() {
		names.shift();
		active = names[0];
	}
</script>

<button id="go" onclick={close}>{registered}</button>
{#each names as name (name)}<Tab {name} />{/each}
