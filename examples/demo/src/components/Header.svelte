<script>
  import { cart } from '../lib/cart.svelte.ts';
  import CurrencyPicker from './CurrencyPicker.svelte';
</script>

<header>
  <h1>Ember <span>Coffee</span></h1>
  <CurrencyPicker />
  <a href="#cart">Cart <b id="cart-count">{cart.count}</b></a>
</header>

<style>
  header {
    display: flex;
    align-items: center;
    gap: 16px;
    padding: 14px max(24px, 50% - 516px);
    border-bottom: 1px solid var(--line);
    background: var(--card);
  }
  h1 {
    flex: 1;
    font:
      700 22px Georgia,
      serif;
  }
  span {
    color: var(--accent);
    font-weight: 400;
  }
  a {
    color: inherit;
    text-decoration: none;
  }
  b {
    padding: 2px 8px;
    border-radius: 12px;
    background: var(--accent);
    color: white;
    font-size: 13px;
  }
</style>
