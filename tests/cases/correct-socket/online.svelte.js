import { createSubscriber } from 'svelte/reactivity';

export const presence = $state({ users: 0 });

export class Clock {
	#time = 0;
	#subscribe = createSubscriber((update) => {
		const id = setInterval(() => (this.#time++, update()), 30);
		return () => clearInterval(id);
	});

	get time() {
		this.#subscribe();
		return this.#time;
	}
}

export const clock = new Clock();
