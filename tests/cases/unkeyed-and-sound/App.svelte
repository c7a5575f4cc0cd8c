<script>
	import Counter from './Counter.svelte';
	import Follower from './Follower.svelte';

	let queue = $state(['a', 'b', 'c', 'd']);
	let people = $state([{ name: 'ann' }, { name: 'bob' }, { name: 'cy' }]);
	let log = $state(['first']);
	let scores = $state([1, 2, 3]);
	let records = $state.raw([{ id: 1, seen: 0 }, { id: 2, seen: 0 }]);

	function go() {
		document.querySelector('.count').click();
		queue.shift();
		people.reverse();
		log.push(`entry ${log.length}`);
		log[0] += '!';
		scores = scores.map((score) => score + 1);
		records = records.map((record) => ({ ...record, seen: record.seen + 1 }));
	}
</script>

<button id="go" onclick={go}>go</button>
{#each log as entry}<Counter label={entry} />{/each}
{#each scores as score}<Counter label={score} />{/each}
{#each records as record}<Counter label={record.seen} />{/each}
{#each queue as name}<p>{name} <input type="button" value="x" /></p>{/each}
{#each queue as name}{#key name}<Counter label={name} />{/key}{/each}
{#each queue as name}<Follower {name} />{/each}
{#each people as person}<input bind:value={person.name} />{/each}
{#each people as person (person)}<Counter label={person.name} /><input />{/each}
