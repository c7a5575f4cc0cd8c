export class Search {
	unit = $state('km');
	label = $state('');

	run() {
		Promise.resolve(12).then((distance) => {
			this.label = `${distance} ${this.unit}`;
		});
	}
}
