<script>
	import { load } from './api.js';

	async function all(ids) {
		const rows = [];
		for (const id of ids) rows.push(await load(id));
		return rows;
	}
</script>

<p>{await all([1, 2, 3])}</p>
