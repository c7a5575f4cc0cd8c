<script lang="ts">
  import { money } from '../lib/currency.ts';

  let { amount }: { amount: number } = $props();
</script>

<span>{$money(amount)}</span>

<style>
  span {
    font-variant-numeric: tabular-nums;
  }
</style>
