export function debounce(work, delay) {
	let timer;
	return () => {
		clearTimeout(timer);
		timer = setTimeout(work, delay);
	};
}
