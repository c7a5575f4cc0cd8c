export class Upload {
	status = $state('sending');

	finish() {
		this.status = 'done';
	}

	cancel() {
		if (this.status === 'sending') console.log('abort');
	}
}
