export class Pager {
	page = $state(1);

	constructor(size) {
		this.size = size;
	}

	get last() {
		return this.page * this.size;
	}
}
