// The classic shapes of signal graph, with no DOM.
import { flushSync } from 'svelte';

class Source {
  value = $state(0);
}

class Computed {
  #compute;
  value = $derived(this.#compute());
  constructor(compute) {
    this.#compute = compute;
  }
}

const many = (length, make) => Array.from({ length }, (_, i) => make(i));

/** Builds a graph under one source, writes to the source `writes` times, and takes it down. */
const shape = (writes, build) => () => {
  const source = new Source();
  const stop = $effect.root(() => {
    for (const end of build(source)) $effect(() => void end.value);
  });
  for (let i = 0; i <= writes; i++) flushSync(() => (source.value = i));
  stop();
};

export const graphs = (scale) => ({
  // It grows by more chains, as one of a thousand overflows the stack in Svelte alone.
  'deep chain': shape(200, (source) =>
    many(scale, () =>
      many(100, (i) => i).reduce((last) => new Computed(() => last.value + 1), source),
    ),
  ),
  'broad fan-out': shape(20, (source) =>
    many(500 * scale, (i) => new Computed(() => source.value + i)),
  ),
  diamond: shape(200, (source) => {
    const sides = many(100 * scale, (i) => new Computed(() => source.value + i));
    return [new Computed(() => sides.reduce((sum, side) => sum + side.value, 0))];
  }),
  'changing dependencies': shape(100, (source) => {
    const sides = many(2, (i) => new Computed(() => source.value * (i + 1)));
    return many(100 * scale, (i) => new Computed(() => sides[(source.value + i) % 2].value));
  }),
});
