<script>
	let { level } = $props();
	let tone = 'calm';

	if (level > 90) tone = 'alarm';
</script>

<p class={tone}>{level}</p>
