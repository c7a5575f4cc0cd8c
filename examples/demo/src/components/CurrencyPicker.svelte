<script>
  import { currency, RATES } from '../lib/currency.ts';
</script>

<select id="currency" aria-label="Currency" bind:value={$currency}>
  {#each Object.keys(RATES) as code (code)}
    <option>{code}</option>
  {/each}
</select>
