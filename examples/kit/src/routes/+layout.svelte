<script>
  import { resolve } from '$app/paths';
  import { page } from '$app/state';

  let { data, children } = $props();
  const openId = $derived(page.params.id);
</script>

<nav>
  <a href={resolve('/')}>Shelf</a>
  {#each data.titles as { id, title } (id)}
    <a href={resolve('/books/[id]', { id })} aria-current={id === openId}>{title}</a>
  {/each}
</nav>
<main>{@render children()}</main>

<style>
  :global(body) {
    max-width: 36rem;
    margin: 2rem auto;
    font-family: system-ui, sans-serif;
  }

  nav {
    display: flex;
    gap: 1rem;
  }

  [aria-current='true'] {
    font-weight: bold;
  }
</style>
