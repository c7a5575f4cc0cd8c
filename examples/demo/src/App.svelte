<script lang="ts">
  import CartPanel from './components/CartPanel.svelte';
  import Catalogue from './components/Catalogue.svelte';
  import Header from './components/Header.svelte';
  import { cart } from './lib/cart.svelte.ts';
  import { money } from './lib/currency.ts';

  $effect(() => {
    $inspect.trace('tab title');
    document.title = cart.count > 0 ? `Ember Coffee · ${$money(cart.total)}` : 'Ember Coffee';
  });
</script>

<Header />
<main>
  <Catalogue />
  <CartPanel />
</main>

<style>
  main {
    display: flex;
    flex-wrap: wrap;
    align-items: start;
    gap: 24px;
    max-width: 1080px;
    margin: auto;
    padding: 24px;
  }
</style>
