class Prefs {
	size = $state(1);
	age = $state(0);

	constructor() {
		setInterval(() => this.age++, 50);
		$effect.root(() => {
			$effect(() => console.log('store', this.size));
		});
	}
}

let prefs;
export const getPrefs = () => (prefs ??= new Prefs());
