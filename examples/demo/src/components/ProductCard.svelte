<script lang="ts">
  import { cart } from '../lib/cart.svelte.ts';
  import type { Product } from '../lib/products.ts';
  import CoffeeBag from './CoffeeBag.svelte';
  import Price from './Price.svelte';

  let { product }: { product: Product } = $props();

  const inCart = $derived(cart.lines.some((line) => line.id === product.id));
</script>

<li>
  <CoffeeBag color={product.color} />
  <h3>{product.name}</h3>
  <p class="quiet">{product.notes}</p>
  <footer>
    <Price amount={product.price} />
    <button id="add-{product.id}" onclick={() => cart.add(product)}>
      {inCart ? 'One more' : 'Add'}
    </button>
  </footer>
</li>

<style>
  li {
    padding: 12px;
    border: 1px solid var(--line);
    border-radius: 14px;
    background: var(--card);
  }
  h3 {
    margin-top: 8px;
    font-size: 16px;
  }
  footer {
    display: flex;
    align-items: center;
    justify-content: space-between;
    margin-top: 10px;
  }
</style>
