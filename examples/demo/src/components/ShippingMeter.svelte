<script>
  import { cart, FREE_SHIPPING_FROM } from '../lib/cart.svelte.ts';
  import Price from './Price.svelte';

  const remaining = $derived(Math.max(0, FREE_SHIPPING_FROM - cart.subtotal));
</script>

<label class="quiet">
  {#if cart.shipsFree}
    Shipping is on us.
  {:else}
    <Price amount={remaining} /> more for free shipping
  {/if}
  <progress max={FREE_SHIPPING_FROM} value={FREE_SHIPPING_FROM - remaining}></progress>
</label>

<style>
  progress {
    width: 100%;
    accent-color: var(--good);
  }
</style>
