<script>
	import { avatarOf } from './avatars.svelte.js';

	let name = $state('ann');
	let avatar = $derived(avatarOf(name));
</script>

<button id="go" onclick={() => (name = 'bob')}>{avatar}</button>
