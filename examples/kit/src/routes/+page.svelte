<script>
  let { data } = $props();
</script>

<svelte:head><title>Shelf</title></svelte:head>

<h1>{data.titles.length} books</h1>
<p>Open one, and ask the panel why its heading changed.</p>
