<script lang="ts">
  import { cart, type Line } from '../lib/cart.svelte.ts';
  import Price from './Price.svelte';
  import Stepper from './Stepper.svelte';

  let { line }: { line: Line } = $props();

  const lineTotal = $derived(line.price * line.quantity);
</script>

<li>
  <b>{line.name}</b>
  <Stepper
    id={line.id}
    value={line.quantity}
    onchange={(quantity) => cart.setQuantity(line.id, quantity)}
  />
  <Price amount={lineTotal} />
</li>

<style>
  li {
    display: grid;
    grid-template-columns: 1fr auto 72px;
    align-items: center;
    text-align: right;
  }
  b {
    text-align: left;
  }
</style>
