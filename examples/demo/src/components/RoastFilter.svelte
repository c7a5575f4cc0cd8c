<script>
  let { selected = $bindable() } = $props();
</script>

<div role="group" aria-label="Roast">
  {#each ['all', 'light', 'medium', 'dark'] as roast (roast)}
    <button id="roast-{roast}" aria-pressed={roast === selected} onclick={() => (selected = roast)}>
      {roast}
    </button>
  {/each}
</div>

<style>
  div {
    display: flex;
    gap: 6px;
  }
  button {
    border-radius: 18px;
    text-transform: capitalize;
  }
  button[aria-pressed='true'] {
    border-color: var(--ink);
    background: var(--ink);
    color: white;
  }
</style>
