<script>
	import Section from './Section.svelte';

	let section = $state({ title: 'one', open: false });
</script>

<Section {...section} onopen={() => setTimeout(() => (section = { title: 'two', open: false }))} />
