<script>
	class Secret {
		#value;
		constructor(value) {
			this.#value = value;
		}
	}

	let n = $state(1);
	let restart = $state({});
	let long = $derived([...Array(20).fill(0), n]);
	let deep = $derived({ a: { b: { c: n } } });
	let secret = $derived(new Secret(n));
	let layout = $derived({ wide: n > 0 });
	let wide = $derived(layout.wide);

	$effect(() => console.log(long.at(-1)));
	$effect(() => console.log(deep.a.b.c));
	$effect(() => console.log(secret));
	$effect(() => console.log(wide));
</script>

<button id="go" onclick={() => (n++, (restart = {}))}>{layout.wide}</button>
{#key restart}<p>again</p>{/key}
