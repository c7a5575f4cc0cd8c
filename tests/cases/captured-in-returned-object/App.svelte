<script>
	import { createWizard } from './wizard.svelte.js';

	const wizard = createWizard();
</script>

<button id="go" onclick={wizard.advance}>Step {wizard.step}</button>
