export function createCounter() {
	let count = $state(0);

	return { count, increment: () => count++ };
}
