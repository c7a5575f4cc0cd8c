<script>
  let { row, selected } = $props();
  const isSelected = $derived(row.id === selected);
</script>

<tr class:danger={isSelected}>
  <td>{row.id}</td>
  <td><button>{row.label}</button></td>
</tr>
