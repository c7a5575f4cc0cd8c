export function createTable(getRows, { pageSize }) {
	let page = $state(0);
	const shown = $derived(getRows().slice(page * pageSize, (page + 1) * pageSize));
	return {
		get shown() {
			return shown;
		},
		next: () => page++,
	};
}
