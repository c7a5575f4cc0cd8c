<script>
  import { daysToRead } from '../../../lib/books.js';

  let { data } = $props();
  let pace = $state(20);
  const book = $derived(data.book);
  const days = $derived(await daysToRead(book.pages, pace));
</script>

<svelte:head><title>{book.title}</title></svelte:head>

<h1>{book.title}</h1>
<p>By {book.author}</p>
<output>{days} days at {pace} pages a day</output>
<button onclick={() => (pace += 20)}>Read faster</button>
