<script>
	import { load } from './api.js';
</script>

{#await load('menu') then menu}
	{#await load('hours') then hours}<p>{menu} {hours}</p>{/await}
{/await}
