import { hydratable } from 'svelte';

export function currentUser() {
	const side = typeof window === 'undefined' ? 'server' : 'client';
	return hydratable(`user:${side}`, async () => 'ann');
}
