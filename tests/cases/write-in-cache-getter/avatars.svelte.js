import { SvelteMap } from 'svelte/reactivity';

const known = new SvelteMap([['ann', 'A']]);

export function avatarOf(name) {
	if (!known.has(name)) known.set(name, name[0]);
	return known.get(name);
}
