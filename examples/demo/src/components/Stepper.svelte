<script lang="ts">
  interface Props {
    id: string;
    value: number;
    onchange: (value: number) => void;
  }

  let { id, value, onchange }: Props = $props();
</script>

<div>
  <button id="less-{id}" aria-label="One less" onclick={() => onchange(value - 1)}>−</button>
  <output>{value}</output>
  <button id="more-{id}" aria-label="One more" onclick={() => onchange(value + 1)}>+</button>
</div>

<style>
  div {
    display: flex;
    align-items: center;
  }
  button {
    width: 28px;
    padding: 2px 0;
  }
  output {
    width: 28px;
    text-align: center;
  }
</style>
