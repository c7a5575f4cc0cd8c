<script>
	let { children } = $props();
	let open = $state(false);
</script>

<button class="fold" onclick={() => (open = !open)}>more</button>
{#if open}{@render children()}{/if}
