<script lang="ts">
  import { products, type Roast } from '../lib/products.ts';
  import ProductCard from './ProductCard.svelte';
  import RoastFilter from './RoastFilter.svelte';

  let query = $state('');
  let roast = $state<Roast | 'all'>('all');

  const search = $derived(query.trim().toLowerCase());
  const ofRoast = $derived(
    products.filter((product) => roast === 'all' || product.roast === roast),
  );
  const visible = $derived(
    ofRoast.filter(({ name, notes }) => `${name} ${notes}`.toLowerCase().includes(search)),
  );
</script>

<section aria-label="Coffees">
  <div>
    <input
      id="search"
      type="search"
      aria-label="Search"
      placeholder="Search coffees and flavours"
      bind:value={query}
    />
    <RoastFilter bind:selected={roast} />
  </div>
  <ul>
    {#each visible as product (product.id)}
      <ProductCard {product} />
    {:else}
      <li class="quiet">No coffee matches “{query}”.</li>
    {/each}
  </ul>
</section>

<style>
  section {
    flex: 10 1 420px;
  }
  div {
    display: flex;
    flex-wrap: wrap;
    gap: 12px;
    margin-bottom: 16px;
  }
  input {
    flex: 1;
  }
  ul {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(190px, 1fr));
    gap: 16px;
  }
</style>
