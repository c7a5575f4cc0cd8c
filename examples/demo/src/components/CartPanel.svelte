<script>
  import { cart } from '../lib/cart.svelte.ts';
  import CartLine from './CartLine.svelte';
  import CouponForm from './CouponForm.svelte';
  import OrderSummary from './OrderSummary.svelte';
  import ShippingMeter from './ShippingMeter.svelte';
</script>

<aside id="cart">
  <h2>Your order</h2>
  <ul>
    {#each cart.lines as line (line.id)}
      <CartLine {line} />
    {:else}
      <li class="quiet">Nothing here yet. Pick a coffee.</li>
    {/each}
  </ul>
  <ShippingMeter />
  <CouponForm />
  <OrderSummary />
  <button id="checkout" class="primary" disabled={cart.count === 0} onclick={() => cart.empty()}>
    Place order
  </button>
</aside>

<style>
  aside {
    display: grid;
    flex: 1 1 310px;
    gap: 16px;
    padding: 18px;
    border: 1px solid var(--line);
    border-radius: 14px;
    background: var(--card);
  }
  h2 {
    font:
      700 18px Georgia,
      serif;
  }
  ul {
    display: grid;
    gap: 8px;
  }
</style>
