<script>
  import { cart } from '../lib/cart.svelte.ts';

  let code = $state('');
  let refused = $state(false);

  function redeem(event) {
    event.preventDefault();
    refused = !cart.redeem(code);
    if (!refused) code = '';
  }
</script>

<form onsubmit={redeem}>
  <input id="coupon" aria-label="Coupon" placeholder="Try EMBER10" size="8" bind:value={code} />
  <button id="apply-coupon" disabled={code === ''}>Apply</button>
  {#if refused}
    <p class="quiet" role="alert">We do not know that code.</p>
  {/if}
</form>

<style>
  form {
    display: grid;
    grid-template-columns: 1fr auto;
    gap: 6px;
  }
</style>
