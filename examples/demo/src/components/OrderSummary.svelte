<script>
  import { cart } from '../lib/cart.svelte.ts';
  import Price from './Price.svelte';
</script>

<dl>
  <dt>Subtotal</dt>
  <dd><Price amount={cart.subtotal} /></dd>
  {#if cart.discountRate > 0}
    <dt>Discount</dt>
    <dd>−<Price amount={cart.discount} /></dd>
  {/if}
  <dt>Shipping</dt>
  <dd><Price amount={cart.shipping} /></dd>
  <dt class="total">Total</dt>
  <dd class="total" id="total"><Price amount={cart.total} /></dd>
</dl>

<style>
  dl {
    display: grid;
    grid-template-columns: 1fr auto;
    row-gap: 4px;
  }
  dd {
    text-align: right;
  }
  .total {
    margin-top: 6px;
    padding-top: 8px;
    border-top: 1px solid var(--line);
    font-weight: 700;
  }
</style>
