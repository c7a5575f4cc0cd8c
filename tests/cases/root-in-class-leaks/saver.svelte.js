export class Saver {
	constructor(note) {
		$effect.root(() => {
			$effect(() => console.log('save', note.text));
		});
	}
}
