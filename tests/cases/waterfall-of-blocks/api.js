export function load(value) {
	return new Promise((resolve) => setTimeout(resolve, 30, value));
}
