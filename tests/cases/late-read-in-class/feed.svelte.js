export class Feed {
	filter = $state('new');
	items = $state.raw([]);

	constructor() {
		$effect(() => {
			this.load();
		});
	}

	async load() {
		const all = await Promise.resolve(['new', 'old']);
		this.items = all.filter((item) => item === this.filter);
	}
}
