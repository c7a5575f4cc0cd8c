export function later(work) {
	const id = setTimeout(work, 10);
	return () => clearTimeout(id);
}
