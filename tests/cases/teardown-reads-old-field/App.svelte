<script>
	import { Upload } from './upload.svelte.js';

	const upload = new Upload();
	let folder = $state('a');

	$effect(() => {
		console.log('watch', folder);
		return () => upload.cancel();
	});

	function finish() {
		upload.finish();
		folder = 'b';
	}
</script>

<button id="go" onclick={finish}>go</button>
