export class Order {
	count = $state(1);
	price = $state(4);
	total = $state(0);

	constructor() {
		$effect.pre(() => {
			this.total = this.count * this.price;
		});
	}
}
